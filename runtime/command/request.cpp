#include "command/request.hpp"

#include <fmt/format.h>

#include "command/batch/encoding.hpp"
#include "support/io/files.hpp"

namespace landen::command {

std::string read_text(const std::string& file) {
  io::Input input(file);
  Decoder decoder([&] { return input.read(std::size_t{1} << 16); });
  std::string text;
  for (bool has_more = true; has_more && text.size() <= exact::limits::text_bytes;)
    has_more = decoder.read(text);
  return text;
}

exact::Expression Request::integrand() const {
  if (expression && !num && !den)
    return exact::parse_expression(*expression == "-" ? read_text("-") : *expression);
  if (expression || !num || !den) {
    throw std::invalid_argument("give either an expression, or both --num and --den");
  }
  return ratio_of(exact::in_place("--num", [&] { return exact::parse_list(*num); }),
                  exact::in_place("--den", [&] { return exact::parse_list(*den); }));
}

exact::Binding bind(const exact::Expression& function, const exact::Question& question) {
  exact::Binding binding = bind_names(function, question);
  print_notes(binding.notes);
  return binding;
}

exact::Question Request::question(std::optional<Time> norm) const {
  exact::Question asked{{}, {}, variable, from, to, norm, principal_value};
  if (closed_form) asked.unset = exact::Unset::positive_symbols;
  for (const std::string_view setting : settings) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos) {
      throw std::invalid_argument("--set needs NAME=VALUE, not " + exact::quote(setting));
    }
    if (setting.find('=', equals + 1) != std::string_view::npos) {
      throw std::invalid_argument("repeat --set for each parameter in " + exact::quote(setting));
    }
    asked.parameters.emplace_back(exact::trim(setting.substr(0, equals)),
                                  setting.substr(equals + 1));
  }
  return asked;
}

void print_notes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) fmt::print(stderr, "landen: {}\n", note);
}

io::ExitCode exit_code_for(Status status) {
  switch (status) {
    case Status::ok: return io::success;
    case Status::inaccurate: return io::not_accurate;
    case Status::divergent: return io::no_integral;
    default: return io::bad_input;
  }
}

}  // namespace landen::command
