// How `integrate` and `h2` print a closed form.
#include <fmt/format.h>

#include "command/answer.hpp"
#include "support/io/files.hpp"

namespace landen::command {
namespace {

std::string symbols_of(const exact::ClosedForm& form) {
  std::string list;
  for (const auto& [given, spelled] : form.symbols) list += (list.empty() ? "" : ", ") + spelled;
  return list;
}

Json as_json(const exact::ClosedForm& form) {
  Json json{{"status", to_string(form.status)}, {"value", form.value}};
  if (!form.squared.empty()) json["squared"] = form.squared;
  json["conditions"] = form.conditions;
  if (!form.symbols.empty()) json["message"] = "for positive " + symbols_of(form);
  return json;
}

// One formula for math mode, in several lines.
std::string as_latex(const exact::ClosedForm& form) {
  std::vector lines{form.value};
  if (!form.squared.empty()) lines = {"\\|G\\|_2 = " + form.value, "\\|G\\|_2^2 = " + form.squared};
  if (!form.symbols.empty()) lines.push_back(symbols_of(form) + " > 0");
  lines.insert(lines.end(), form.conditions.begin(), form.conditions.end());
  return fmt::format("{}\n", fmt::join(lines, ",\n\\quad "));
}

std::string as_plain(const exact::ClosedForm& form) {
  std::string text = form.value + "\n";
  if (!form.squared.empty()) text += "squared (noise gain): " + form.squared + "\n";
  if (!form.symbols.empty()) text += "for positive " + symbols_of(form) + "\n";
  for (const std::string& condition : form.conditions) text += "if " + condition + "\n";
  return text;
}

}  // namespace

exact::Syntax syntax_for(const Request& request) {
  return request.json    ? exact::Syntax::python
         : request.latex ? exact::Syntax::latex
                         : exact::Syntax::plain;
}

int report(const Request& request, const exact::ClosedForm& form) {
  if (form.status != Status::ok) {
    if (request.json) {
      print({{"status", to_string(form.status)},
             {"value", "nan"},
             {"conditions", Json::array()},
             {"message", form.message}});
    }
    print_notes({form.message});
    return exit_code_for(form.status);
  }
  print_notes(form.notes);
  if (request.json) {
    print(as_json(form));
  } else {
    io::write_file("-", request.latex ? as_latex(form) : as_plain(form));
  }
  return io::success;
}

}  // namespace landen::command
