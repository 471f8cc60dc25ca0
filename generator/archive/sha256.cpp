#include "generator/archive/sha256.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <cstdint>

#include "support/flint/integer.hpp"

namespace landen::gen {
namespace {

using Word = std::uint32_t;
using State = std::array<Word, 8>;
constexpr std::size_t block_size = 64;

// The standard's constants are the first 32 bits of the fractional parts of roots of the primes.
template <std::size_t Count>
std::array<Word, Count> prime_root_fractions(slong root) {
  std::array<Word, Count> words{};
  ulong prime = 1;
  for (Word& word : words) {
    prime = n_nextprime(prime, 1);
    flint::Integer scaled = flint::Integer(static_cast<slong>(prime)) << 32 * root;
    fmpz_root(scaled.get(), scaled.get(), root);
    word = static_cast<Word>(fmpz_get_ui(scaled.get()));
  }
  return words;
}

void compress(State& state, std::string_view block) {
  using std::rotr;
  static const auto round_constants = prime_root_fractions<64>(3);
  std::array<Word, 64> w{};
  for (std::size_t i = 0; i < block_size; ++i) {
    w[i / 4] = w[i / 4] << 8 | static_cast<unsigned char>(block[i]);
  }
  for (std::size_t i = 16; i < w.size(); ++i) {
    w[i] = w[i - 16] + (rotr(w[i - 15], 7) ^ rotr(w[i - 15], 18) ^ w[i - 15] >> 3) + w[i - 7] +
           (rotr(w[i - 2], 17) ^ rotr(w[i - 2], 19) ^ w[i - 2] >> 10);
  }
  State next = state;
  for (std::size_t i = 0; i < w.size(); ++i) {
    const auto [a, b, c, d, e, f, g, h] = next;
    const Word first = h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + ((e & f) ^ (~e & g)) +
                       round_constants[i] + w[i];
    const Word second = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    next = {first + second, a, b, c, d + first, e, f, g};
  }
  for (std::size_t i = 0; i < state.size(); ++i) state[i] += next[i];
}

}  // namespace

std::string sha256(std::string_view bytes) {
  static const State initial = prime_root_fractions<8>(2);
  const std::size_t whole = bytes.size() - bytes.size() % block_size;
  std::string tail = std::string(bytes.substr(whole)) + '\x80';
  while (tail.size() % block_size != block_size - 8) tail += '\0';
  const std::uint64_t bits = std::uint64_t{8} * bytes.size();
  for (int shift = 56; shift >= 0; shift -= 8) tail += static_cast<char>(bits >> shift);

  State state = initial;
  for (const std::string_view part : {bytes.substr(0, whole), std::string_view(tail)}) {
    for (std::size_t at = 0; at < part.size(); at += block_size) compress(state, part.substr(at));
  }
  return fmt::format("{:08x}", fmt::join(state, ""));
}

}  // namespace landen::gen
