// The iterate command.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "command/plot.hpp"
#include "command/request.hpp"
#include "exact/certify/decimal.hpp"
#include "exact/limits.hpp"
#include "support/io/files.hpp"
#include "support/io/progress.hpp"

namespace landen::command {
namespace {

using exact::Algebra;
using exact::Iterate;

void require_within(const char* flag, int value, int least, int most) {
  if (least <= value && value <= most) return;
  throw std::invalid_argument(
      fmt::format("{} must be from {} to the limit of {}, not {}", flag, least, most, value));
}

std::optional<flint::Integer> read_height(const std::optional<std::string>& text) {
  if (!text) return std::nullopt;
  return exact::in_place("--max-height", [&] {
    Algebra algebra("x", {});
    const exact::Fraction value = exact::parse_expression(*text).run(algebra);
    if (!value.num.is_constant() || value.den != 1 || value.num.constant() < 1) {
      throw std::invalid_argument("it must be a positive integer, as in 1e12");
    }
    return value.num.constant();
  });
}

bool has_symbols(const exact::Problem& problem) {
  const auto is_symbolic = [&](const flint::Polynomial& f) {
    return !std::ranges::all_of(
        f.coefficients(Algebra::x_index, f.degree(Algebra::x_index)),
        [&](const flint::Polynomial& c) { return problem.algebra.is_number(c); });
  };
  return is_symbolic(problem.function.num) || is_symbolic(problem.function.den);
}

// With symbols, only the degrees can rule the integral out.
exact::Outcome check_degrees(const exact::Fraction& function) {
  const slong top = function.num.degree(Algebra::x_index);
  const slong bottom = function.den.degree(Algebra::x_index);
  if (bottom % 2 == 0 && top <= bottom - 2) return {Status::ok};
  return {Status::divergent, flint::Ball::unknown(), 0,
          fmt::format(
              "the integral does not exist: it needs an even degree in the denominator, at least "
              "2 more than in the numerator, not {} and {}",
              bottom, top)};
}

std::string as_json(const std::vector<Iterate>& iterates, bool approximate) {
  nlohmann::ordered_json json;
  for (const Iterate& iterate : iterates) {
    json["iterates"].push_back({{"n", &iterate - iterates.data()},
                                {"num", iterate.num},
                                {"den", iterate.den},
                                {"phi", iterate.phi},
                                {"leading", iterate.leading}});
  }
  if (approximate) json["approximate"] = true;
  return json.dump() + "\n";
}

// Pads a column to its widest cell, unless that is too wide to read as a table anyway.
std::size_t column_width(const std::vector<Iterate>& iterates, std::size_t least) {
  constexpr std::size_t widest = 48;
  for (const Iterate& iterate : iterates)
    least = std::max(least, std::min(iterate.phi.size(), widest));
  return least;
}

std::string as_table(const std::vector<Iterate>& iterates,
                     const std::optional<std::string>& height) {
  std::string text;
  if (height) {
    text = fmt::format(
        "The iterates are approximate: continued fractions were cut at height {}.\n\n", *height);
  }
  const std::string_view heading = "phi = F_n(0)";
  const std::size_t n_width = std::to_string(iterates.size() - 1).size();
  const std::size_t width = column_width(iterates, heading.size());
  text += fmt::format("{:>{}}  {:<{}}  leading = b0/a0\n", 'n', n_width, heading, width);
  std::string coefficients =
      fmt::format("\n{:>{}}  coefficients, highest power first\n", 'n', n_width);
  for (std::size_t n = 0; n < iterates.size(); ++n) {
    const Iterate& iterate = iterates[n];
    text += fmt::format("{:>{}}  {:<{}}  {}\n", n, n_width, iterate.phi, width, iterate.leading);
    coefficients += fmt::format("{0:>{1}}  num: {2}\n{3:>{1}}  den: {4}\n", n, n_width,
                                fmt::join(iterate.num, ", "), "", fmt::join(iterate.den, ", "));
  }
  return text + coefficients;
}

}  // namespace

int iterate(const Request& request) {
  require_within("-m", request.order, 2, exact::limits::order);
  require_within("-n", request.steps, 0, exact::limits::steps);
  const std::optional<flint::Integer> most_height = read_height(request.most_height);
  const exact::Problem problem = make_problem(
      request.bind(request.exact_iterates ? exact::Unset::keep_as_symbols : exact::Unset::refuse));
  if (problem.from.infinity != -1 || problem.to.infinity != 1)
    throw std::invalid_argument("the iterates are for the whole line; leave out the integral sign");
  const long digits = request.exact_iterates ? exact::digits_beside_exact : request.exact.digits;
  require_digits_within_limits(digits, problem);
  if (problem.function.num.is_zero())
    throw std::invalid_argument("the function is zero, and so is every iterate");
  const bool symbolic = has_symbols(problem);
  if (request.plot && (request.plot->ends_with(".png") || request.plot->ends_with(".pdf")))
    throw std::invalid_argument("--plot writes SVG; give the file the ending .svg");
  if (symbolic && request.plot)
    throw std::invalid_argument("--plot needs a value for every parameter");

  // Refuse what is too large before the integral, which may itself take long.
  const exact::Iteration iteration{request.order, request.steps};
  if (request.exact_iterates && check_degrees(problem.function).status == Status::ok) {
    require_exact_affordable(problem, iteration, most_height);
  }
  io::Progress progress;
  const exact::Progress show = [&](std::string_view message) { progress.show(message); };
  const exact::Outcome integral =
      symbolic ? check_degrees(problem.function)
               : exact::Integral(problem).enclose(exact::bits_for_digits(request.plot ? digits : 1),
                                                  show);
  progress.clear();
  if (integral.status != Status::ok) return report_failure(request, to_result(integral, 1));

  const std::vector<Iterate> iterates = request.exact_iterates
                                            ? exact_iterates(problem, iteration, most_height, show)
                                            : decimal_iterates(problem, iteration, digits, show);
  progress.clear();
  if (request.plot) {
    io::write_file(*request.plot, plot_iterates(iterates, request.order, integral.value, digits));
  }
  io::write_file("-", request.json ? as_json(iterates, most_height.has_value())
                                   : as_table(iterates, request.most_height));
  return io::success;
}

}  // namespace landen::command
