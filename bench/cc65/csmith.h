/* Stands in for Csmith's run-time header on cc65, which has no 64-bit ints, no reals and little memory. */
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* Csmith's guarded operations. Those on reals are never called, and only have to compile. */
#define NO_LONGLONG
#define UNSAFE_FLOAT
#define STATIC static
#define UNDEFINED(value) (value)
#define FUNC_NAME(name) (safe_##name)
#define LOG_INDEX
#define LOG_EXEC
#define float long
#define double long
#include "/usr/include/csmith/safe_math.h"

static unsigned long crc32_context;
static void transparent_crc(unsigned long value, const char* name, int verbose) {
  crc32_context = (crc32_context << 5) + crc32_context + value;
  if (verbose) printf("%s %lu\n", name, value);
}
#define crc32_gentab()
#define platform_main_begin()
#define platform_main_end(sum, verbose) printf("checksum = %lX\n", sum)
