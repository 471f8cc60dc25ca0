#include "numbers/dyadic.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace landen::detail {
namespace {

using Word = std::uint64_t;
__extension__ using TwoWords = unsigned __int128;

thread_local DyadicScope* current_scope = nullptr;

// target += factor * source, or -=, on `size` words of the target. The source may be shorter.
template <bool Subtract>
void accumulate(Word* target, std::size_t size, const std::pmr::vector<Word>& source, Word factor) {
  Word carry = 0;
  for (std::size_t i = 0; i < size && (i < source.size() || carry != 0); ++i) {
    const TwoWords amount = TwoWords{i < source.size() ? source[i] : 0} * factor + carry;
    const auto low = static_cast<Word>(amount);
    const bool wraps = Subtract ? __builtin_sub_overflow(target[i], low, &target[i])
                                : __builtin_add_overflow(target[i], low, &target[i]);
    carry = static_cast<Word>(amount >> 64) + (wraps ? 1 : 0);
  }
  current_scope->work += static_cast<double>(source.size());
}

}  // namespace

DyadicScope::DyadicScope() { current_scope = this; }
DyadicScope::~DyadicScope() { current_scope = nullptr; }
DyadicScope& DyadicScope::current() { return *current_scope; }

Dyadic::Dyadic(double value) : words_(current_scope->memory()) {
  if (value == 0) return;
  int exponent = 0;
  words_.push_back(static_cast<Word>(std::ldexp(std::frexp(std::abs(value), &exponent), 53)));
  exponent_ = exponent - 53;
  sign_ = value < 0 ? -1 : 1;
  normalize();
}

Dyadic::Words Dyadic::words_at(std::int64_t exponent, std::size_t size) const {
  Words shifted(size, 0, words_.get_allocator());
  const auto shift = static_cast<std::size_t>(exponent_ - exponent);
  accumulate<false>(&shifted[shift / 64], size - shift / 64, words_, Word{1} << shift % 64);
  return shifted;
}

void Dyadic::normalize() {
  const auto first = std::ranges::find_if(words_, [](Word word) { return word != 0; });
  exponent_ += 64 * (first - words_.begin());
  words_.erase(words_.begin(), first);
  if (words_.empty()) {
    sign_ = 0;
    return;
  }
  const int zeros = std::countr_zero(words_.front());
  for (std::size_t i = 0; zeros > 0 && i < words_.size(); ++i) {
    words_[i] = words_[i] >> zeros | (i + 1 < words_.size() ? words_[i + 1] << (64 - zeros) : 0);
  }
  exponent_ += zeros;
  while (words_.back() == 0) words_.pop_back();
}

Dyadic operator+(const Dyadic& x, const Dyadic& y) {
  if (x.sign_ == 0 || y.sign_ == 0) return x.sign_ == 0 ? y : x;
  Dyadic sum;
  sum.exponent_ = std::min(x.exponent_, y.exponent_);
  const auto length = [&](const Dyadic& z) {
    return z.words_.size() + static_cast<std::size_t>(z.exponent_ - sum.exponent_) / 64;
  };
  const std::size_t size = std::max(length(x), length(y)) + 2;
  sum.words_ = x.words_at(sum.exponent_, size);
  sum.sign_ = x.sign_;
  Dyadic::Words other = y.words_at(sum.exponent_, size);
  if (std::lexicographical_compare(sum.words_.rbegin(), sum.words_.rend(), other.rbegin(),
                                   other.rend())) {
    sum.words_.swap(other);
    sum.sign_ = y.sign_;
  }
  (x.sign_ == y.sign_ ? accumulate<false> : accumulate<true>)(sum.words_.data(), size, other, 1);
  sum.normalize();
  return sum;
}

Dyadic operator*(const Dyadic& x, const Dyadic& y) {
  Dyadic product;
  product.words_.resize(x.words_.size() + y.words_.size());
  for (std::size_t i = 0; i < x.words_.size(); ++i) {
    accumulate<false>(&product.words_[i], product.words_.size() - i, y.words_, x.words_[i]);
  }
  product.exponent_ = x.exponent_ + y.exponent_;
  product.sign_ = x.sign_ * y.sign_;
  product.normalize();
  return product;
}

// From the low end, where each word of the quotient is a product with an inverse modulo 2^64.
Dyadic divide_exactly(Dyadic x, const Dyadic& y) {
  if (x.sign_ == 0) return x;
  Word inverse = y.words_[0];
  for (int bits = 3; bits < 64; bits *= 2) inverse *= 2 - y.words_[0] * inverse;
  x.words_.resize(x.words_.size() - y.words_.size() + 1);
  for (std::size_t i = 0; i < x.words_.size(); ++i) {
    const Word digit = x.words_[i] * inverse;
    accumulate<true>(&x.words_[i], x.words_.size() - i, y.words_, digit);
    x.words_[i] = digit;
  }
  x.exponent_ -= y.exponent_;
  x.sign_ *= y.sign_;
  x.normalize();
  return x;
}

}  // namespace landen::detail
