#include "exact/text/latex.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "exact/text/functions.hpp"
#include "exact/text/names.hpp"

namespace landen::exact {
namespace {

const NameSet spaces{",",    ";",     ":",       "!",         ">",    " ",
                     "quad", "qquad", "enspace", "thinspace", "space"};
const NameSet styles{"displaystyle", "textstyle", "limits", "nolimits", "nonumber", "notag",
                     "large",        "Large",     "small",  "rm",       "it",       "bf",
                     "boxed",        "big",       "Big",    "bigg",     "Bigg"};
const NameSet relations{"in",  "le", "leq", "ge", "geq", "ne",
                        "neq", "lt", "gt",  "ll", "gg",  "forall"};
const NameSet with_idle_argument{"hspace", "tag", "label", "phantom", "vphantom", "color"};
const NameSet environments{"equation", "align",    "aligned", "displaymath",
                           "gather",   "multline", "split",   "eqnarray"};
const NameSet fonts{"mathrm", "mathit", "mathbf", "mathsf",       "mathcal",    "text",
                    "textrm", "textit", "mbox",   "operatorname", "boldsymbol", "mathop"};
const NameSet accents{"bar", "overline", "hat", "widehat", "tilde", "widetilde"};
const NameSet opening_sizes{"left", "bigl", "Bigl", "biggl", "Biggl"};
const NameSet closing_sizes{"right", "bigr", "Bigr", "biggr", "Biggr"};

const std::map<std::string_view, std::string_view> symbols{
    {"frac", "\\frac"}, {"dfrac", "\\frac"},  {"tfrac", "\\frac"},  {"cfrac", "\\frac"},
    {"sqrt", "\\sqrt"}, {"over", "\\over"},   {"cdot", "*"},        {"times", "*"},
    {"ast", "*"},       {"cdotp", "*"},       {"approx", "="},      {"triangleq", "="},
    {"div", "/"},       {"{", "{"},           {"}", "}"},           {"lbrace", "{"},
    {"rbrace", "}"},    {"lbrack", "["},      {"rbrack", "]"},      {"vert", "|"},
    {"mid", "|"},       {"lvert", "\\lvert"}, {"rvert", "\\rvert"}, {"mapsto", "->"},
    {"to", "->"},       {"equiv", "="},       {"coloneqq", "="}};
const std::map<std::string_view, std::string_view> letters{
    {"imath", "i"}, {"jmath", "j"}, {"ell", "ell"},  {"hbar", "hbar"},
    {"Pi", "Π"},    {"dd", "d"},    {"infty", "inf"}};

std::string why_unknown(std::string_view command) {
  if (command == "pm" || command == "mp") return std::string(no_two_signs);
  if (command.ends_with("dots")) return std::string(no_dots);
  if (command == "|" || command.ends_with("Vert")) return std::string(no_norm_bars);
  if (relations.contains(command)) return std::string(no_conditions);
  if (command == "n") return "'\\n' is a line break only inside a string; print the string first";
  return "the LaTeX command " + quote("\\" + std::string(command)) + " is not known";
}

class LatexTokenizer {
 public:
  LatexTokenizer(Scanner& scanner, const NameSet& known, Tokens& tokens)
      : in_(scanner), known_(known), tokens_(tokens) {}

  void run() {
    while (tokens_.list.empty() || !tokens_.list.back().is_end()) {
      in_.take_while([](char32_t c) { return is_space(c) || c == '~' || c == '&'; });
      start_ = in_.offset();
      if (in_.skip("{\\rm ")) {
        word_in_font(group_after_brace());
      } else if (in_.skip("∫")) {
        integral_sign();
      } else if (in_.peek() == '\\' && !is_space(in_.peek(1))) {
        command(command_name(in_));
      } else if (in_.skip("\\")) {
        continue;
      } else if (in_.skip("_")) {
        late_subscript();
      } else if (is_ascii_letter(in_.peek())) {
        word();
      } else if (is_greek(in_.peek()) && in_.peek(1) == '_') {
        add_name(plain_letters(one_character(in_)));
      } else {
        add(in_.token());
      }
    }
  }

 private:
  [[noreturn]] void fail(const std::string& problem) const { in_.fail(start_, problem); }

  // After a wide space, and so perhaps no factor of what stands before.
  bool ends_in_lone_name() const {
    if (tokens_.list.size() < 2) return false;
    const Token& name = tokens_.list.back();
    const Token& before = tokens_.list.end()[-2];
    if (!name.is_name() || name.text == "pi" || name.text.starts_with('d') || before.is_word("d"))
      return false;
    const std::string_view gap = tokens_.source.substr(before.offset, name.offset - before.offset);
    return gap.find("quad") != std::string_view::npos || gap.find("\\;") != std::string_view::npos;
  }

  void add(Token token) {
    if (token.is("|") && !side_.empty()) token.text = side_;
    // What an integral equals is the answer, and no part of the question.
    if (token.is("=") && tokens_.range) {
      if (ends_in_lone_name()) fail("this may define a name; give values with --set");
      token = {Token::Kind::end, "", token.offset};
    }
    token.starts_line = std::exchange(after_break_, false);
    // \left. and \right. stand for no bracket.
    if (!token.is(".") || side_.empty()) tokens_.list.push_back(std::move(token));
    side_ = "";
  }
  void add_symbol(std::string_view text) {
    add({Token::Kind::symbol, std::string(text), start_, in_.offset()});
  }
  void add_name(std::string name, bool is_qualified = false) {
    const std::size_t end = in_.offset();
    in_.take_while(is_space);
    const bool is_exponent = !tokens_.list.empty() && tokens_.list.back().is("^");
    const bool has_subscript = !is_exponent && in_.skip("_");
    if (has_subscript) name += "_" + subscript();
    add({Token::Kind::name, std::move(name), start_, has_subscript ? in_.offset() : end,
         is_qualified});
  }

  // The first index of the token, or of the short group in braces, that ends before `end`.
  std::size_t start_of_group(std::size_t end) const {
    constexpr std::size_t longest = 16;
    const std::vector<Token>& list = tokens_.list;
    int depth = 0;
    for (std::size_t i = end; i-- > 0 && end - i <= longest;) {
      depth += list[i].is("}") ? 1 : list[i].is("{") ? -1 : 0;
      if (depth == 0) return i;
    }
    fail("a subscript must follow a name");
  }

  // As in \omega^2_0 and {\omega}_0.
  void late_subscript() {
    std::vector<Token>& list = tokens_.list;
    std::size_t end = list.size();
    std::size_t start = start_of_group(end);
    if (start > 0 && list[start - 1].is("^")) {
      end = start - 1;
      start = start_of_group(end);
    }
    Token& name = list[end - start == 3 ? start + 1 : start];
    if (!name.is_name() || name.text.find('_') != std::string::npos)
      fail("a subscript must follow a name");
    name.text += "_" + subscript();
  }

  static std::string_view command_name(Scanner& in) {
    in.skip("\\");
    // A string literal doubles each backslash.
    if (in.peek() == '\\' && is_ascii_letter(in.peek(1)) && is_ascii_letter(in.peek(2))) in.take();
    const std::string_view name = in.take_while(is_ascii_letter);
    if (!name.empty() || in.rest().empty()) return name;
    return one_character(in);
  }

  static std::string_view one_character(Scanner& in) {
    const char* start = in.rest().data();
    in.take();
    return {start, in.rest().data()};
  }

  std::string_view group_after_brace() {
    int depth = 1;
    const std::string_view group = in_.take_while([&](char32_t c) {
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      return depth > 0;
    });
    if (!in_.skip("}")) fail("a brace after this is never closed");
    return trim(group);
  }

  // A group without its braces, or a command, or one character.
  std::string_view argument() {
    in_.take_while(is_space);
    if (in_.rest().empty()) fail("an argument is missing after this");
    if (in_.skip("{")) return group_after_brace();
    if (in_.peek() != '\\') return one_character(in_);
    const char* start = in_.rest().data();
    const std::string_view name = command_name(in_);
    if ((fonts.contains(name) || name == "mathbb") && in_.skip("{")) group_after_brace();
    return {start, in_.rest().data()};
  }

  // The letters and digits of text such as "\mathrm{in}" or "\mu 0"; nothing if it has more.
  static std::string spelling(std::string_view text) {
    std::string name;
    for (Scanner in(text, text); !in.rest().empty();) {
      const char32_t c = in.peek();
      if (c == '\\') {
        const std::string_view word = command_name(in);
        if (fonts.contains(word) || spaces.contains(word) || styles.contains(word)) continue;
        if (!is_greek_name(word) && word != "max" && word != "min" && word != "infty") return "";
        name += word;
      } else if (in.take(); is_latin(c) || is_greek(c) || is_digit(c)) {
        append_character(name, c);
      } else if (c != '{' && c != '}' && !is_space(c)) {
        return "";
      }
    }
    return plain_letters(name);
  }

  std::string subscript() {
    std::string name = spelling(is_digit(in_.peek()) ? in_.take_while(is_digit) : argument());
    if (name.empty()) fail("a subscript may hold only letters and digits");
    return name;
  }

  void word() {
    Scanner ahead = in_;
    // The rest of a long word that is being split is not scanned again for each part.
    constexpr std::size_t longest_name = 64;
    const bool is_far_inside = start_ + longest_name < word_end_;
    const Token whole =
        is_far_inside ? Token{Token::Kind::name, "", start_, word_end_} : ahead.token();
    word_end_ = whole.end;
    const std::optional<FunctionName> function = find_function(whole.text);
    const bool is_call = function && (function->is_reserved || ahead.peek() == '(' ||
                                      ahead.rest().starts_with("\\left"));
    // Shorter Greek names, such as xi and mu, are as likely to be products.
    if (is_call || whole.is_qualified || whole.text == "pi" ||
        (!is_far_inside && known_.contains(whole.text)) ||
        (whole.text.size() > 3 && is_greek_name(whole.text))) {
      in_ = ahead;
      return add(whole);
    }
    const std::size_t count = tokens_.list.size();
    while (in_.offset() < whole.end && is_ascii_letter(in_.peek())) {
      start_ = in_.offset();
      const std::string letter(one_character(in_));
      if ((letter == "i" || letter == "j") && is_digit(in_.peek())) {
        tokens_.split_words.push_back(letter + std::string(Scanner(in_).take_while(is_digit)));
        add_name(letter);  // As in j2\pi f.
        break;
      }
      add_name(letter + std::string(in_.take_while(
                            [](char32_t c) { return is_digit(c) || is_subscript(c); })));
    }
    if (tokens_.list.size() > count + 1) tokens_.split_words.push_back(whole.text);
  }

  void word_in_font(std::string_view text) {
    if (text.empty()) return;
    const std::string name = spelling(text);
    if (name.empty() || is_digit(name[0]) || text.find(' ') != std::string_view::npos)
      fail("only a name can be set in another font, not " + quote(text));
    add_name(name, name == "Re" || name == "Im" ? !known_.contains(name) && at_operand() : false);
  }

  // Whether something follows that a function could apply to.
  bool at_operand() const {
    Scanner ahead = in_;
    for (;;) {
      ahead.take_while(is_space);
      if (ahead.peek() != '\\') return ahead.peek() == '(' || ahead.peek() == '[';
      const std::string_view name = command_name(ahead);
      if (spaces.contains(name) || styles.contains(name)) continue;
      return opening_sizes.contains(name) || name.ends_with("frac") || name == "{";
    }
  }

  // Over one name an accent makes another name, as for a mean. Over more, a line conjugates.
  void accent(std::string_view kind) {
    const Scanner before = in_;
    const std::string_view text = argument();
    const std::string name = spelling(text);
    const bool is_line = kind == "bar" || kind == "overline";
    if (is_greek_name(name) || (name.size() == 1 && is_ascii_letter(name[0])))
      return add_name(name + (is_line ? "_bar" : kind.ends_with("hat") ? "_hat" : "_tilde"));
    if (!is_line || std::ranges::all_of(text, is_digit))
      fail("this accent is known only over one letter");
    in_ = before;
    add_symbol("\\overline");
  }

  void integral_sign() {
    std::optional<std::string_view> ends[2];
    for (;;) {
      in_.take_while(is_space);
      if (in_.skip("\\limits") || in_.skip("\\nolimits")) continue;
      const bool is_upper = in_.skip("^");
      if (!is_upper && !in_.skip("_")) break;
      if (ends[is_upper ? 1 : 0]) fail("a limit with a subscript or an exponent needs braces");
      const bool is_one_digit = is_digit(in_.peek());
      ends[is_upper ? 1 : 0] = argument();
      const bool may_be_period =
          ends[is_upper ? 1 : 0] == "2" && (in_.rest().starts_with("\\pi") || in_.peek() == U'π' ||
                                            in_.peek() == 'T' || in_.peek() == 'L');
      if (is_one_digit && (is_digit(in_.peek()) || in_.peek() == '.' || may_be_period))
        fail("a limit of several digits or factors needs braces, as in \\int_0^{10}");
    }
    if (ends[0] && ends[1]) {
      tokens_.range = {std::string(*ends[0]), std::string(*ends[1])};
    } else if (ends[0] == "\\mathbb{R}" || ends[0] == "\\mathbb R" || ends[0] == "ℝ") {
      tokens_.range = {"-inf", "inf"};
    } else if (ends[0] || ends[1]) {
      fail("an integral sign needs both limits, as in \\int_0^1, or neither");
    } else {
      tokens_.range.emplace();
    }
    add_symbol("\\int");
  }

  void command(std::string_view name) {
    if (spaces.contains(name) || styles.contains(name)) return;
    if (name == "\\") {
      after_break_ = true;
    } else if (opening_sizes.contains(name) || closing_sizes.contains(name)) {
      side_ = opening_sizes.contains(name) ? "\\lvert" : "\\rvert";
    } else if (const auto symbol = symbols.find(name); symbol != symbols.end()) {
      add_symbol(symbol->second);
    } else if (const auto letter = letters.find(name); letter != letters.end()) {
      add_name(std::string(letter->second));
    } else if (is_greek_name(name) || find_function(name)) {
      add_name(std::string(name), !is_greek_name(name));
    } else if (fonts.contains(name)) {
      word_in_font(argument());
    } else if (accents.contains(name)) {
      accent(name);
    } else if (with_idle_argument.contains(name)) {
      argument();
    } else if (name == "int") {
      integral_sign();
    } else if (name == "begin" || name == "end") {
      const std::string_view environment = argument();
      if (!environments.contains(environment.substr(0, environment.find('*'))))
        fail("the environment " + quote(environment) + " does not hold one formula");
    } else {
      fail(why_unknown(name));
    }
  }

  Scanner& in_;
  const NameSet& known_;
  Tokens& tokens_;
  bool after_break_ = false;
  std::size_t start_ = 0;
  std::size_t word_end_ = 0;
  std::string_view side_;  // What a bar means, after \left or \right.
};

}  // namespace

bool is_latex(std::string_view source) {
  for (std::size_t at = 0; (at = source.find('\\', at)) != std::string_view::npos;) {
    // Not Mathematica's \[Omega], nor Python's continued line.
    const std::size_t next = source.find_first_not_of(' ', ++at);
    if (next == std::string_view::npos || (source[next] != '\n' && source[at] != '[')) return true;
  }
  return std::ranges::count(source, '$') > 1 || trim(source).ends_with("\\]") ||
         source.find("_{") != std::string_view::npos || source.find("∫") != std::string_view::npos;
}

void add_latex_tokens(Scanner& scanner, const NameSet& known, Tokens& tokens) {
  LatexTokenizer(scanner, known, tokens).run();
}

}  // namespace landen::exact
