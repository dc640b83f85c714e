// Most runs in a campaign are so short that allocating their stacks would be much of their cost.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <type_traits>

namespace epl {

/// A vector of plain values. The first `room` of them lie in the object itself, and only more than that go to the heap.
/// Boost has such a vector too, but it takes too long to compile.
template <class T, std::size_t room>
class SmallVector {
  static_assert(std::is_trivially_destructible_v<T> && room > 0);

 public:
  SmallVector() {}
  SmallVector(const SmallVector&) = delete;
  SmallVector& operator=(const SmallVector&) = delete;
  ~SmallVector() { release(); }

  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(end_ - begin_); }
  [[nodiscard]] bool empty() const { return end_ == begin_; }
  /// Whether the next value will make it grow, to twice its size.
  [[nodiscard]] bool is_full() const { return end_ == limit_; }

  [[nodiscard]] T* begin() { return begin_; }
  [[nodiscard]] T* end() { return end_; }
  [[nodiscard]] const T* begin() const { return begin_; }
  [[nodiscard]] const T* end() const { return end_; }
  [[nodiscard]] T& operator[](std::size_t at) { return *checked(begin_ + at); }
  [[nodiscard]] const T& operator[](std::size_t at) const { return *checked(begin_ + at); }
  /// `back(1)` is the last but one.
  [[nodiscard]] T& back(std::size_t before = 0) { return *checked(end_ - 1 - before); }
  [[nodiscard]] const T& back(std::size_t before = 0) const { return *checked(end_ - 1 - before); }

  void push_back(T value) { emplace_back(value); }
  /// The parts are copies, as growing may free what a reference would lead to.
  template <class... Parts>
  T& emplace_back(Parts... parts) {
    if (is_full()) [[unlikely]]
      grow(size() + 1);
    return *::new (end_++) T{parts...};
  }
  void pop_back() { end_ = checked(end_ - 1); }
  void clear() { end_ = begin_; }
  /// Keeps the first `count`, which must be there.
  void truncate(std::size_t count) { end_ = checked(begin_ + count, 1); }

  /// Adds `count` values for the caller to set, and gives the first.
  T* extend(std::size_t count) {
    if (count > static_cast<std::size_t>(limit_ - end_)) [[unlikely]]
      grow(size() + count);
    end_ += count;
    return end_ - count;
  }
  void extend(std::size_t count, T value) { std::uninitialized_fill_n(extend(count), count, value); }

 private:
  // A sanitizer cannot see a wrong index that still lies inside the object.
  T* checked(T* at, [[maybe_unused]] std::ptrdiff_t beyond = 0) const {
#ifdef _GLIBCXX_ASSERTIONS
    if (at < begin_ || at - end_ >= beyond) std::abort();
#endif
    return at;
  }

  [[gnu::noinline, gnu::cold]] void grow(std::size_t least) {
    const std::size_t count = std::max(least, 2 * capacity());
    T* const larger = std::allocator<T>().allocate(count);
    T* const end = std::uninitialized_copy(begin_, end_, larger);
    release();
    begin_ = larger;
    end_ = end;
    limit_ = larger + count;
  }

  [[nodiscard]] std::size_t capacity() const { return static_cast<std::size_t>(limit_ - begin_); }
  void release() {
    if (begin_ != own_) std::allocator<T>().deallocate(begin_, capacity());
  }

  T* begin_ = own_;
  T* end_ = own_;
  T* limit_ = own_ + room;
  union {
    T own_[room];  // in a union, so that it is not initialised
  };
};

}  // namespace epl
