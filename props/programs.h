// The programs of a campaign.
#pragma once

#include "props/campaign.h"
#include "props/foreign/programs.h"

namespace epl::props {

class Guide;

/// Threads and shards take this many programs at a time.
std::uint64_t batch_size(const Campaign& campaign);

/// Whatever the order in which they are asked for, an index gives the same program. A guided one is made from those
/// before it in its batch, so rising indices are the cheapest.
class Programs {
 public:
  explicit Programs(const Campaign& campaign);
  Programs(const Programs&) = delete;
  Programs& operator=(const Programs&) = delete;
  ~Programs();

  ast::Program program(std::uint64_t index);
  /// As the campaign's oracles get it, with its inputs.
  Trial trial(std::uint64_t index);

 private:
  const Campaign& campaign_;
  Language language_;
  std::unique_ptr<Guide> guide_;
  std::uint64_t guides_next_ = 0;
};

}  // namespace epl::props
