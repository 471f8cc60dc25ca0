// The iterate command.
#include <fmt/format.h>

#include <algorithm>

#include "command/answer.hpp"
#include "command/plot.hpp"
#include "support/io/files.hpp"

namespace landen::command {
namespace {

using Iterate = exact::IterateText;

std::string as_json(const std::vector<Iterate>& iterates, bool approximate) {
  Json json;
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
  if (request.plot && (request.plot->ends_with(".png") || request.plot->ends_with(".pdf")))
    throw std::invalid_argument("--plot writes SVG; give the file the ending .svg");
  exact::Question names = request.question();
  if (request.exact_iterates) names.unset = exact::Unset::keep_as_symbols;
  const exact::Binding binding = bind(request.integrand(), names);
  exact::IterationQuestion question{request.order, request.steps, request.digits,
                                    request.most_height, request.plot ? most_curves : 0};
  if (request.exact_iterates) question.digits.reset();
  const auto [integral, iterates, picture] = with_progress(
      [&](const exact::Progress& progress) { return run_iteration(binding, question, progress); });
  if (integral.status != Status::ok) return report_failure(request, integral);
  if (picture) io::write_file(*request.plot, plot_iterates(*picture, request.order));
  io::write_file("-", request.json ? as_json(iterates, request.most_height.has_value())
                                   : as_table(iterates, request.most_height));
  return io::success;
}

}  // namespace landen::command
