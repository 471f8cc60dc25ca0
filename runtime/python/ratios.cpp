#include "python/ratios.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace landen::python {
namespace {

// Hands out blocks of a table with leading zeros up to a width. Most need no copy, or only one.
class Blocks {
 public:
  Blocks(const Table& table, std::size_t width) : table_(table), width_(width) {}

  std::span<const double> take(std::size_t first, std::size_t count) {
    if (!table_.is_shared() && table_.width == width_)
      return table_.numbers.subspan(first * width_, count * width_);
    if (!table_.is_shared() || padded_.size() < count * width_) {
      padded_.resize(count * width_);
      for (std::size_t column = 0; column < table_.width; ++column) {
        double* const out = padded_.data() + width_ - table_.width + column;
        for (std::size_t i = 0; i < count; ++i) out[i * width_] = table_.row(first + i)[column];
      }
    }
    return {padded_.data(), count * width_};
  }

 private:
  Table table_;
  std::size_t width_;
  std::vector<double> padded_;
};

bool is_whole_line(const Ratios& ratios) {
  return ratios.from.is_shared() && ratios.to.is_shared() && ratios.from.numbers[0] == -HUGE_VAL &&
         ratios.to.numbers[0] == HUGE_VAL;
}

}  // namespace

bool solve(const Ratios& ratios, const Options& options, const Outputs& out,
           const std::function<void()>& poll) {
  const std::size_t gap = ratios.norm ? 0 : 2;
  const std::size_t width = std::max(ratios.den.width, ratios.num.width + gap);
  const int degree = static_cast<int>(width) - 1;
  Blocks nums(ratios.num, width - gap);
  Blocks dens(ratios.den, width);

  // A row's work grows with the square of its width, and Ctrl-C is seen between blocks.
  const std::size_t block = std::clamp<std::size_t>((1U << 16) / (width * width) / 8 * 8, 8, 1024);
  std::vector<Result> buffer(std::min(block, out.status.size()));
  bool all_ok = true;
  for (std::size_t first = 0; first < out.status.size(); first += block) {
    poll();
    const std::size_t count = std::min(block, out.status.size() - first);
    const std::span results(buffer.data(), count);
    const Coefficients num = nums.take(first, count);
    const Coefficients den = dens.take(first, count);
    const auto limits = [&](const Table& table) {
      return table.is_shared() ? table.numbers : table.numbers.subspan(first, count);
    };
    if (ratios.norm) {
      h2_norm_batch(degree, num, den, results, *ratios.norm, options);
    } else if (is_whole_line(ratios)) {
      integrate_batch(degree, num, den, results, options);
    } else {
      integrate_batch(degree, num, den, limits(ratios.from), limits(ratios.to), results, options);
    }
    const Outputs to = out;  // A local copy, which the stores of bytes cannot alias.
    for (std::size_t i = 0; i < count; ++i) {
      const Result result = results[i];
      to.value[first + i] = result.value;
      to.error[first + i] = result.error;
      to.status[first + i] = static_cast<std::uint8_t>(result.status);
      all_ok &= result.status == Status::ok;
    }
  }
  return all_ok;
}

void differentiate(const Ratios& ratios, const Options& options, std::span<double> d_num,
                   std::span<double> d_den, const std::function<void()>& poll) {
  const Table& num = ratios.num;
  const Table& den = ratios.den;
  for (std::size_t i = 0; i < d_num.size() / num.width; ++i) {
    poll();
    const std::span by_num = d_num.subspan(i * num.width, num.width);
    const std::span by_den = d_den.subspan(i * den.width, den.width);
    if (ratios.norm) {
      h2_norm_gradient(num.row(i), den.row(i), by_num, by_den, *ratios.norm, options);
    } else {
      integrate_gradient(num.row(i), den.row(i), by_num, by_den, options);
    }
  }
}

}  // namespace landen::python
