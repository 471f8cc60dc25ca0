// The public integrals and norms.
#include "arguments.hpp"
#include "ladder.hpp"

namespace landen {
namespace {

using detail::many_rows;
using detail::one_row;
using detail::Quantity;
using detail::Rows;

Result solve_one(const Rows& rows, const Options& options) {
  Result result{};
  detail::solve(rows, options, {&result, 1});
  return result;
}

Rows integral_rows(int degree, std::span<const double> nums, std::span<const double> dens,
                   std::size_t count) {
  if (degree < 2) throw std::invalid_argument("landen: the degree of a batch must be at least 2");
  const auto size = static_cast<std::size_t>(degree);
  return {Quantity::whole_line, many_rows(nums, count, size - 1, "nums"),
          many_rows(dens, count, size + 1, "dens")};
}

}  // namespace

Result integrate(std::span<const double> num, std::span<const double> den, const Options& options) {
  return solve_one({Quantity::whole_line, one_row(num), one_row(den)}, options);
}

Result integrate(Coefficients num, Coefficients den, double from, double to,
                 const Options& options) {
  return solve_one({Quantity::between_limits, one_row(num), one_row(den), {&from, 1}, {&to, 1}},
                   options);
}

void integrate_batch(int degree, std::span<const double> nums, std::span<const double> dens,
                     std::span<Result> results, const Options& options) {
  detail::solve(integral_rows(degree, nums, dens, results.size()), options, results);
}

void integrate_batch(int degree, Coefficients nums, Coefficients dens, Coefficients from,
                     Coefficients to, std::span<Result> results, const Options& options) {
  Rows rows = integral_rows(degree, nums, dens, results.size());
  rows.quantity = Quantity::between_limits;
  rows.from = from.size() == 1 ? one_row(from) : many_rows(from, results.size(), 1, "from");
  rows.to = to.size() == 1 ? one_row(to) : many_rows(to, results.size(), 1, "to");
  detail::solve(rows, options, results);
}

Result h2_norm(Coefficients num, Coefficients den, Time time, const Options& options) {
  return solve_one({detail::norm_in(time), one_row(num), one_row(den)}, options);
}

void h2_norm_batch(int order, Coefficients nums, Coefficients dens, std::span<Result> results,
                   Time time, const Options& options) {
  if (order < 0) throw std::invalid_argument("landen: the order of a batch must not be negative");
  const std::size_t size = static_cast<std::size_t>(order) + 1;
  detail::solve({detail::norm_in(time), many_rows(nums, results.size(), size, "nums"),
                 many_rows(dens, results.size(), size, "dens")},
                options, results);
}

const char* to_string(Status status) {
  switch (status) {
    case Status::ok: return "ok";
    case Status::inaccurate: return "inaccurate";
    case Status::divergent: return "divergent";
    default: return "invalid";
  }
}

}  // namespace landen
