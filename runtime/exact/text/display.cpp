#include "exact/text/display.hpp"

#include <algorithm>
#include <functional>
#include <vector>

#include "exact/text/functions.hpp"
#include "exact/text/layout.hpp"
#include "exact/text/scanner.hpp"

namespace landen::exact {
namespace {

constexpr auto npos = std::string_view::npos;

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts,
                             [&](std::string_view start) { return text.starts_with(start); });
}

// Whether the line heads one of the transfer functions of a system with several.
bool names_channel(const std::string& lower) {
  return starts_with_any(lower, {"from input", "input ", "transfer function "}) &&
         lower.find(" to output") != npos;
}

bool is_fence(std::string_view line) {
  return line.starts_with("```") && std::ranges::all_of(line.substr(3), is_ascii_letter);
}

// Whether a line is one sentence or a heading, and so holds no part of a formula.
bool is_prose(std::string_view line) {
  if (line.find_first_of(":=") == line.size() - 1) return true;
  if (line.ends_with('.')) line.remove_suffix(1);
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool joins_words = (line[i] == '-' || line[i] == '/') && i + 2 < line.size() &&
                             is_ascii_letter(line[i + 1]) && is_ascii_letter(line[i + 2]);
    if (!is_ascii_letter(line[i]) && line[i] != ' ' && !joins_words) return false;
  }
  return true;
}

// What MATLAB, Octave, python-control, ControlSystems.jl and Markdown put around a formula.
bool is_caption(const std::string& lower) {
  if (is_fence(lower)) return true;
  if (starts_with_any(lower,
                      {"continuous-time ", "discrete-time ", "transfer function", "zero/pole/gain",
                       "model properties", "static gain", "function_handle with value"}) &&
      is_prose(lower))
    return true;
  return names_channel(lower) || lower.find("(generic function with ") != npos ||
         starts_with_any(lower, {"sample time:", "sampling time:", "dt =", "transferfunction{",
                                 "<transferfunction>", "name:", "inputs (", "outputs ("});
}

std::optional<Time> time_in(const std::string& caption) {
  if (caption.starts_with("continuous-time") || caption == "dt = 0") return Time::continuous;
  if (caption == "dt = none") return std::nullopt;
  if (starts_with_any(caption, {"discrete-time", "sampl", "dt ="})) return Time::discrete;
  return std::nullopt;
}

// The length of `before`, digits and `after` at the start of a line, or 0.
std::size_t numbered_mark(std::string_view line, std::string_view before, std::string_view after) {
  Scanner in(line, line);
  in.take_while(is_space);
  return in.skip(before) && !in.take_while(is_digit).empty() && in.skip(after) ? in.offset() : 0;
}

// Before a command that was typed.
std::size_t prompt_length(std::string_view line) {
  Scanner in(line, line);
  in.take_while(is_space);
  if (in.skip(">>>") || in.skip(">>") || in.skip("julia>") || in.skip("sage:")) return in.offset();
  return std::max({numbered_mark(line, "In [", "]:"), numbered_mark(line, "In[", "]:="),
                   numbered_mark(line, "octave:", ">"), numbered_mark(line, "(%i", ")")});
}

// Before a result.
std::size_t label_length(std::string_view line) {
  return std::max({numbered_mark(line, "Out[", "]:"), numbered_mark(line, "Out[", "]="),
                   numbered_mark(line, "(%o", ")")});
}

// Before one output of a system.
std::size_t output_length(std::string_view line) {
  return std::max(numbered_mark(line, "y", ": "), numbered_mark(line, "", ": "));
}

// Where the line's comment begins. Elsewhere '#' is Mathematica's argument, and '%' a remainder.
std::size_t comment_start(std::string_view line) {
  const std::size_t hash = line.find('#');
  if (hash != npos && (hash == 0 || line[hash - 1] == ' ') && line.find('&', hash) == npos)
    return hash;
  const std::size_t mark = std::min(line.find('%'), line.find("//"));
  if (mark == npos)
    return line.ends_with("*)") ? std::min(line.rfind("(*"), line.size()) : line.size();
  const std::string_view before = trim(line.substr(0, mark));
  const bool is_constant = starts_with_any(line.substr(mark), {"%pi", "%i", "%e"});
  return before.ends_with(';') || before.ends_with("...") || (before.empty() && !is_constant)
             ? mark
             : line.size();
}

// As in #N/A, #DIV/0! and 1.#INF, where programs have no number.
bool is_error_mark(std::string_view line, std::size_t hash) {
  const std::string_view word = line.substr(hash + 1, line.find_first_of(" \t,;", hash) - hash - 1);
  if (word.empty() || std::ranges::any_of(word, [](char c) { return 'a' <= c && c <= 'z'; }))
    return false;
  return word.find_first_of("/!?") != npos || word == "NV" || (hash > 0 && line[hash - 1] != ' ');
}

// Rows of numbers may have a comment anywhere, but 50% and Scilab's %pi begin none.
std::size_t comment_start_in_array(std::string_view line) {
  for (std::size_t mark = 0; (mark = line.find_first_of("#%", mark)) != npos; ++mark) {
    if (line[mark] == '#') return mark;
    const std::string_view word = Scanner(line, line.substr(mark + 1)).take_while(is_ascii_letter);
    if (word == "pi" || word == "i" || word == "e") continue;
    const std::string_view before = trim(line.substr(0, mark));
    const std::string_view rest = trim(line.substr(mark + 1));
    const bool follows_number = !before.empty() && is_digit(before.back());
    const bool stands_apart = mark > 0 && line[mark - 1] == ' ';
    const bool is_remark =
        !rest.empty() && (is_ascii_letter(rest[0]) ||
                          (stands_apart && rest[0] != ',' && rest[0] != ';' &&
                           (rest.find('%') == npos || std::ranges::any_of(rest, is_ascii_letter))));
    return !follows_number || is_remark ? mark : line.size();
  }
  return line.size();
}

bool calls_integrator(std::string_view line) {
  for (Scanner in(line, line); !in.rest().empty(); in.take_while(std::not_fn(is_ascii_letter))) {
    if (is_integrator(in.take_while(is_ascii_letter)) && (in.peek() == '(' || in.peek() == '['))
      return true;
  }
  return false;
}

// Follows a typed command from line to line.
class Command {
 public:
  bool goes_on() const { return depth_ > 0 || is_in_function_ || ends_in_operator_; }

  void add(std::string_view line) {
    line = trim(line);
    for (const char c : line) depth_ += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    is_in_function_ = line.starts_with("function ") || (is_in_function_ && line != "end");
    ends_in_operator_ = line.ends_with("...") || line.ends_with("−") || line.ends_with("×") ||
                        line.ends_with("·") ||
                        (!line.empty() && std::string_view("+-*/^=:>\\").find(line.back()) != npos);
  }

 private:
  int depth_ = 0;
  bool is_in_function_ = false;
  bool ends_in_operator_ = false;
};

// What is no part of the formula becomes spaces, so that each place in it stays where it was.
class DisplayReader {
 public:
  explicit DisplayReader(std::string_view source) : source_(source), text_(source) {
    for (std::size_t i = 0; i < text_.size(); ++i) {
      if (text_[i] == '\r') text_[i] = text_[i + 1] == '\n' ? ' ' : '\n';
    }
    has_lines_ = trim(text_).find('\n') != npos;
  }

  std::string read_array() && {
    read_lines([&](std::string_view line) {
      if (is_fence(trim(line))) return blank(line);
      const std::size_t comment = comment_start_in_array(line);
      if (line.substr(comment).starts_with('#') && is_error_mark(line, comment))
        fail_at(source_, offset(line) + comment,
                "this is a program's mark for an error, and no number");
      blank(line.substr(comment));
      if (read_command(line)) return;
      blank(line.substr(0, label_length(line)));
      note_output(trim(line));
    });
    return std::move(text_);
  }

  Display read() && {
    remove_latex_sample_time();
    read_lines([&](std::string_view line) { read_line(line); });
    // Under a caption, a lone dash is no minus sign.
    if (time_ && lone_dash_) text_.replace(*lone_dash_, 1, "─");
    if (has_lines_) flatten();
    return {std::move(text_), time_};
  }

 private:
  std::size_t offset(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - text_.data());
  }
  void fill(std::string_view part, char c) { std::fill_n(&text_[offset(part)], part.size(), c); }
  void blank(std::string_view part) { fill(part, ' '); }

  template <class Read>
  void read_lines(Read read) {
    const std::string_view text = text_;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
      end = std::min(text.find('\n', start), text.size());
      read(text.substr(start, end - start));
    }
    // The commands that printed a result are not wanted beside it.
    bool has_command = false;
    for (const auto& [command, has_prompt] : commands_) {
      if (has_output_ && calls_integrator(command))
        fail_at(source_, offset(command),
                "this integral is followed by its result; give the integral alone");
      if (has_output_ || starts_with_any(trim(command), {"import ", "from ", "using ", "format "}))
        blank(command);
      // One that begins with a name is refused later, with a better reason.
      const std::string_view typed = trim(command);
      if (typed.empty()) continue;
      if (std::exchange(has_command, true) && has_prompt && !is_ascii_letter(typed[0]))
        fail_at(source_, offset(typed), "this is a second command; give one");
    }
  }

  void note_output(std::string_view line) {
    if (line.empty()) return;
    if (has_output_ && follows_command_)
      fail_at(source_, offset(line), "this is a second result; give one");
    if (follows_command_ && starts_with_any(line, {"+ ", "- ", "− ", "* ", "/ "}))
      fail_at(source_, offset(line),
              "this may be a result or the rest of the command; leave out the prompt");
    has_output_ = true;
    follows_command_ = false;
  }

  // In a notebook, python-control ends its LaTeX with "\quad dt = 0.1".
  void remove_latex_sample_time() {
    const std::size_t start = text_.find("\\quad dt = ");
    if (start == npos) return;
    blank(std::string_view(text_).substr(start, text_.find('$', start) - start));
    time_ = Time::discrete;
  }

  void read_line(std::string_view line) {
    blank(line.substr(comment_start(line)));
    if (read_command(line)) return;
    blank(line.substr(0, label_length(line)));
    if (!has_lines_) return;
    const std::string lower = lower_case(trim(line));
    const std::size_t output = output_length(line);
    if ((names_channel(lower) && ++channels_ > 1) || (output > 0 && ++outputs_ > 1)) {
      fail_at(source_, offset(line),
              "this display has several inputs or outputs; give one transfer function at a time");
    }
    if (is_caption(lower)) {
      if (const std::optional<Time> time = time_in(lower)) time_ = time;
      return blank(line);
    }
    blank(line.substr(0, output));
    if (lower.ends_with("= (sym)")) blank(line.substr(line.rfind('(')));
    line = trim(line);
    if (line.size() > 2 && line.find_first_not_of('_') == npos) fill(line, '-');
    if (line == "-") lone_dash_ = offset(line);
    note_output(line);
  }

  bool read_command(std::string_view line) {
    std::size_t prompt = prompt_length(line);
    const bool has_prompt = prompt > 0 && !command_.goes_on();
    const std::string_view rest = trim(line);
    if (prompt == 0 && follows_command_ && rest.starts_with("...")) {  // Python's next line.
      prompt = offset(rest) - offset(line) + (rest.starts_with("...:") ? 4 : 3);
    } else if (prompt == 0 && !command_.goes_on()) {
      return false;
    }
    blank(line.substr(0, prompt));
    commands_.emplace_back(line, has_prompt);
    command_.add(line);
    follows_command_ = true;
    return true;
  }

  // A first line such as "G =" is put before the formula, wherever it stood.
  void flatten() {
    const std::string_view body = trim(text_);
    const std::string_view first = trim(body.substr(0, body.find('\n')));
    std::string rest = text_;
    const std::string heading(first.ends_with('=') ? first : "");
    rest.replace(offset(first), heading.size(), heading.size(), ' ');
    if (const std::optional<std::string> line = flatten_layout(rest)) text_ = heading + *line;
  }

  std::string_view source_;
  std::string text_;
  std::optional<Time> time_;
  std::vector<std::pair<std::string_view, bool>> commands_;  // Lines, and whether each begins one.
  Command command_;
  std::optional<std::size_t> lone_dash_;
  int channels_ = 0;
  int outputs_ = 0;
  bool has_lines_ = false;
  bool has_output_ = false;
  bool follows_command_ = false;
};

}  // namespace

Display read_display(std::string_view source) { return DisplayReader(source).read(); }

std::string read_transcript(std::string_view source) { return DisplayReader(source).read_array(); }

}  // namespace landen::exact
