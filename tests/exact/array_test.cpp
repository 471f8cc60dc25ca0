// Lists and matrices, and what may stand around them and around a formula.
#include "exact/text/array.hpp"

#include <fmt/format.h>

#include "tests/exact/reading.hpp"

namespace landen::testing {
namespace {

using exact::parse_list;
using exact::parse_matrix;

// Each is 1, -4, 15.
const std::vector<std::string> lists{
    "1,-4,15",
    "1, −4, 15",
    "1 -4 15",
    "[ 1. -4. 15.]",
    "array([ 1., -4., 15.])",
    "[1;-4;15];",
    "(1, -4, 15,)",
    "np.array([1, -4, 15], dtype=float32)",
    "[np.float64(1.0), np.float64(-4.0), np.float64(15.0)]",
    "[ 1.0e+00 -4.0e+00\n  1.5e+01]",
    "[[ 1 -4 15]]",
    "den =\n\n     1    -4    15\n",
    "2/2, -8/2, 10 + 5",
    "3-element Vector{Int64}:\n  1\n -4\n 15",
    "[ 1.+0.j -4.+0.j 15.+0.j]",
    "1.0 + 0.0i  -4.0 - 0.0i  15.0",
    "1.0e+03 *\n\n Columns 1 through 2\n 0.0010 -0.0040\n Column 3\n 0.0150",
    "2 pi/(2pi); -4; 15",
    "{1, -4, 15}",
    "(1 -4 15)",
    "poly1d([1, -4, 15])",
    "[[1], [-4], [15]]",
    "1, -\\frac{8}{2}, 3*[2+3]",
    "[1 -4 15]'",
    "[2 -8 30]/2",
    "-[-1, 4, -15]",
    "[np.int64(1), np.float32(-4.0), 15]",
    ">>> p\narray([ 1, -4, 15])",
    "0.5*(2 -8 30)",
    "[1, 4*(1 -2), 30/[1*2]]"};

// Each is [0 1 2; -4 -1/2 3].
const std::vector<std::string> matrices{
    "[0 1 2; -4 -0.5 3]",
    "A = [0, 1, 2;\n -4, -1/2, 3;];",
    "[0 1 2\n-4 -.5 3]",
    "[0 1 ...\n 2; % position\n -4 1 - 1.5 3]",
    "0 1 2; −4 −0.5 3",
    "[[0,1,2],[-4,-0.5,3]]",
    "[[ 0.   1.\n 2. ]\n [-4.  -0.5  3. ]]",
    "Matrix([[0, 1, 2], [-4, -1/2, 3]])",
    "A = np.array([[ 0. ,  1. ,\n 2. ],\n       [-4. , -0.5,  3. ]], dtype=float32)",
    "[[np.float64(0.0), np.float64(1.0), 2], [-4, -0.5, 3],]",
    "\xEF\xBB\xBF# saved\r\n0,1,2\r\n-4,-5e-1,3\r\n",
    "0\t1\t2\r-4\t-0.5\t3\r",
    "A =\n\n   1.0e+03 *\n\n  0  0.0010  0.0020\n  -0.0040  -0.0005  0.0030\n",
    "A =\n  Columns 1 through 2\n\n 0 1\n -4 -0.5\n\n  Column 3\n\n 2\n 3\n",
    "  B = \n      u1   u2\n  x1   0    1\n  x2  -4  -0.5\n\n      u3\n  x1  2\n  x2  3\n",
    ">> A\n\nA =\n\n  2×3 single matrix\n\n 0 1 2\n -4 -0.5 3",
    "A = 2x3\n 0 1 2\n -4 -0.5 3",
    "julia> A\n2×3 Matrix{Float64}:\n 0 1 2\n -4 -0.5 3",
    "[0 -4; 1 -0.5; 2 3]'",
    "In [2]: A.T\nOut[2]: array([[0, -4], [1, -0.5], [2, 3]], shape=(3, 2)).T",
    "{{0, 1, 2}, {-4, -1/2, 3}}",
    "np.array(((0, 1, (1+1)), (-4, -0.5, 3)))",
    "[(0) 1 2; -4 -0.5 3]",
    "np.matrix('0 1 2; -4 -0.5 3')",
    "tensor([[0, 1, 2], [-4, -0.5, 3]])",
    "0;1;2\n-4;-0,5;3\n",
    "\"0\",\"1\",\"2\"\n\"-4\",\"-0.5\",\"3\"",
    "# \xB5s\n0 1 2\n-4 -.5 3",
    "-[0 -1 -2; 4 0.5 -3]",
    "0.5*np.array([[0, 2, 4], [-8, -1, 6]])",
    "[0 -8; 2 -1; 4 6].'/2",
    "(2*[0 -2; 0.5 -1/4; 1 1.5])'",
    "[[0 1 2]; [-4 -0.5 3]]",
    "[0 1 2; [-4 -0.5 3]]",
    "[0 1 2 % 1\n -4 -0.5 3 % 2\n]",
    "0\t\t1\t2\n-4\t\t- 0.5\t3",
    "0\t\t1\t2\n-4\t-0.5\t3",
    "2×3 SMatrix{2, 3} with indices SOneTo(2)×SOneTo(3):\n 0 1 2\n -4 -0.5 3",
    "A: np.ndarray = np.array([[0, 1, 2], [-4, -0.5, 3]]).astype(float)",
    "tensor([[0, 1, 2], [-4, -0.5, 3]], grad_fn=<AddBackward0>)",
    "[array([0, 1, 2]), array([-4, -0.5, 3])]",
    "jax.numpy.array([[0, 1, 2], [-4, -0.5, 3]], 'float64')",
    ">>> import numpy as np\n>>> np.array([[0, 1, 2],\n... [-4, -0.5, 3]])",
    "double A[2][3] = {{0, 1, 2}, {-4, -0.5, 3}};",
    " Columns 1 and 2:\n 0 1\n -4 -0.5\n Column 3:\n 2\n 3",
    "Column1,Column2,Column3\n0,1,2\n-4,-0.5,3",
    "sep=;\n0;1;2\n;;\n-4;-0,5;3;\n",
    "sep=|\r\n0|1|2\r\n-4|-0.5|3",
    "0\t1,0\t2\n\n-4\t-0,5\t3\n",
    "0 1 2\n-4 -0,5 3",
    ",0,1,2\n,,,\n,-4,\"-0,5\",3\n\x1A",
    "0.0D0 1.0D0 2\n-4 -5D-1 3"};

std::string spelled(const exact::Grid& grid, const Rational& factor = 1) {
  exact::Algebra algebra("x", {});
  exact::ComplexAlgebra machine(algebra, true);
  for (const char* unit : {"i", "j"}) machine.define(unit, exact::ComplexAlgebra::imaginary_unit());
  std::string text = fmt::format("{}×{}", grid.rows, grid.columns);
  for (const exact::Expression& entry : grid.entries) {
    const exact::ComplexFraction value = entry.run(machine);
    if (!value.is_real() || !value.real.num.is_constant()) exact::refuse("not rational");
    text += " " + (Rational(value.real.num.constant(), value.real.den.constant()) * factor).str();
  }
  return text;
}

exact::Grid list_as_row(std::string_view text) {
  exact::Grid row;
  row.append(parse_list(text));
  return row;
}

// The message, if it is refused.
template <class Read>
std::string outcome_of(Read read) {
  std::string found;
  const std::string message = refusal([&] { found = read(); });
  return found.empty() ? "refused: " + message : found;
}

std::string matrix(std::string_view text, exact::MatrixReading reading = {}) {
  return outcome_of([&] { return spelled(parse_matrix(text, reading)); });
}

TEST(List, IsReadAsNumpyAndMatlabPrintIt) {
  for (const std::string& text : lists)
    EXPECT_EQ(outcome_of([&] { return spelled(list_as_row(text)); }), "1×3 1 -4 15") << text;
}

TEST(List, WhatIsAmbiguousIsRefused) {
  for (const auto& test : {std::pair("1,5; 2,5", "both"),
                           {"1,5 2,5", "item 2"},
                           {"1 -2, 3", "one item or two"},
                           {"1,,2", "item 2"},
                           {"[1. 2. ... 9.]", "shortened"},
                           {"[]", "empty"},
                           {"[[1, 2], [3, 4]]", "nested"},
                           {"[[1 2]\n [3 4]]", "nested"},
                           {"[1 2; 3 4]", "a matrix"},
                           {"[1. +2.j 0.5+1.j]", "one item or two"},
                           {"1, nan", "finite"},
                           {"1 - 2", "item 2"},
                           {"[a b; c d]", "a matrix"},
                           {"1;;2", "item 2"},
                           {"[m c, k]", "one item or two"},
                           {"4 pi^2", "one item or two"},
                           {"1, 2, ...\n 9", "shortened"},
                           {"[1/3]*3", "repeated list"},
                           {"2*[1, 0]", "repeated list"},
                           {"[1] + [0]*3", "scalar factor"},
                           {"1, [0]*3", "nested"},
                           {"[1.0e+03 * 1 2]", "two readings"},
                           {"poly1d([1, 2], True)", "may change"},
                           {"array([1.5, 2], dtype=int)", "may change"},
                           {"np.int64(2.5), 1", "round"},
                           {"sqrt([1 -2])", "nested"},
                           {"1, x=2", "equation"},
                           {"10%, 20%", "'%'"},
                           {"1,5%,1e3", "'%'"},
                           {"1 5% 1e3", "'%'"},
                           {">> [1 2]\n>> -1", "second command"},
                           {"Columns 1 through 2\n 1 2\nColumn 4\n 4", "columns 3 to 3"},
                           {"3-element Vector{Int64}:\n 1\n 2", "heading says"}}) {
    EXPECT_THAT(refusal([&] { parse_list(test.first); }), HasSubstr(test.second)) << test.first;
  }
}

TEST(List, KeepsTheDoubtsThatOnlyItsNamesCanSettle) {
  const auto read = [](const char* num, const exact::Question& question = {}) {
    return expanded(exact::ratio_of(parse_list(num), parse_list("1")), question);
  };
  for (const auto& test : {std::pair("1, 2j**2", "item 2 has two readings"),
                           {"e^-i*pi", "two readings"},
                           {"[1 2i]'", "conjugate"},
                           {"2*[1 i]'", "conjugate"}}) {
    EXPECT_THAT(refusal([&] { read(test.first); }), HasSubstr(test.second)) << test.first;
  }
  EXPECT_EQ(read("[1, 2j**2]'", {.parameters = {{"j", "3"}}}), "(x) + 18 | 1");
}

TEST(Matrix, IsReadAsProgramsAndSpreadsheetsWriteIt) {
  for (const std::string& text : matrices) EXPECT_EQ(matrix(text), "2×3 0 1 2 -4 -1/2 3") << text;
  for (const auto& [text, expected] : {std::pair("np.eye(2, 3)", "2×3 1 0 0 0 1 0"),
                                       {"zeros(2)", "2×2 0 0 0 0"},
                                       {"{{2 Sqrt[4]}, {3 (1+1)}}", "2×1 4 6"},
                                       {"np.zeros((1, 2), dtype=int)", "1×2 0 0"},
                                       {"-np.eye(2)/4", "2×2 -1/4 0 0 -1/4"},
                                       {"b0,b1,b2,a0,a1,a2\n1,2,3,4,5,6", "1×6 1 2 3 4 5 6"},
                                       {"array([1.,\n 2.])", "1×2 1 2"},
                                       {"1.0e+03 * 0.5 1.2", "1×2 500 1200"},
                                       {"[1.0e+03 * 0.5 2]", "1×2 500 2"},
                                       {"0,05\n1,5\n", "2×1 1/20 3/2"},
                                       {"1.234,5;2\n1,5;1 000", "2×2 2469/2 2 3/2 1000"},
                                       {"1.234;2\n3;4", "2×2 617/500 2 3 4"},
                                       {"1,0\n,\n", "1×2 1 0"},
                                       {"0,5;1,5", "2×2 0 5 1 5"}}) {
    EXPECT_EQ(matrix(text), expected) << text;
  }
}

TEST(Matrix, AVectorTakesTheShapeThatIsNeeded) {
  for (const char* text :
       {"array([1., 2.])", "2-element Vector{Float64}:\n 1.0\n 2.0\n", "np.array([2, 4]).T/2"}) {
    EXPECT_EQ(matrix(text), "1×2 1 2") << text;
    EXPECT_EQ(matrix(text, {.vector_is_column = true}), "2×1 1 2") << text;
  }
  EXPECT_EQ(matrix("[1 2]", {.vector_is_column = true}), "1×2 1 2");
}

TEST(Matrix, OneLineOfAFileMayHaveDecimalCommas) {
  const exact::MatrixReading file{.may_be_sheet_row = true};
  EXPECT_EQ(matrix("0,5;1,5\n", file), "1×2 1/2 3/2");
  EXPECT_THAT(parse_matrix("0,5;1,5\n", file).note, HasSubstr("decimal commas"));
  EXPECT_EQ(matrix("0,1;-4,-1\n", file), "2×2 0 1 -4 -1");
  EXPECT_EQ(matrix("0.5;1\n", file), "1×2 1/2 1");
  EXPECT_EQ(matrix("0.5;1\n", {true, true}), "2×1 1/2 1");
}

TEST(Matrix, WhatIsNotCertainIsRefused) {
  for (const auto& [text, message] :
       {std::pair("[1 2; 3]", "row 2 has length 1, but row 1 has 2"),
        {"[[1, 2], [3, 4]", "column 1: this bracket is never closed"},
        {"[[[1]]]", "one pair of brackets"},
        {"[1 2; 3 4)", "unexpected ')'"},
        {"[[1 2]\n ...\n [3 4]]", "shortened"},
        {"array([[1, 2, ...\n 9]])", "shortened"},
        {"[1 2; 3 nan]", "row 2: item 2"},
        {"0.5,1;2,3\n4,5", "';'"},
        {"A = 3×2\n 1 2\n 3 4", "heading says 3×2"},
        {"array([[1, 2]], shape=(2, 1))", "says 2×1"},
        {"[[0.+0.j 1.+2.j]]", "complex"},
        {"%%MatrixMarket matrix coordinate real general\n3 1 2\n1 1 1\n3 1 1", "Market"},
        {"A =\n (2,1) -4\n (1,2) 1", "sparse"},
        {"eye(99999)", "sizes"},
        {"np.eye(2, k=1)", "may change"},
        {"np.array([[0, 1], [2, 3]]) + np.eye(2)", "scalar factor"},
        {"1/[1 2]", "scalar factor"},
        {"1 - 2*[1 2]", "scalar factor"},
        {"[1 2; 3 4]^2", "scalar factor"},
        {"np.array(2*[[1, 2]])", "scalar factor"},
        {"inv([1 2; 3 4])", "nested"},
        {"A *= [1 2]", "scalar factor"},
        {"[[0; -4] [1; -0.4]]", "two readings"},
        {"[[0, -4] [1, -0.4]]", "two readings"},
        {"[eye(2) zeros(2)]", "two readings"},
        {"1.0e+03 * 1 2; 3 4", "two readings"},
        {"1,234\t1.5\n2\t3", "group thousands"},
        {"1 2 #N/A\n3 4 #N/A", "an error"},
        {"1\n#¡DIV/0!\n2", "an error"},
        {"1,-1.#IND,2", "an error"},
        {"1\t\n\t1\n", "row 2: item 1"},
        {"1.  - 0.5", "one item or two"},
        {"Plant\n1,2\n3,4", "a title"},
        {"0,1\n(4),(0.4)", "accountants"},
        {"1,,2\n3,,4", "row 1: item 2"},
        {">> a\n1 2\n>> b\n3 4", "second result"},
        {"Columns 1 through 2\n1 2\n3 4\nColumn 3\n5", "1 rows, but the first has 2"},
        {"\x93NUMPY", "UTF-8"},
        {"# nothing\n", "no numbers"}}) {
    EXPECT_THAT(matrix(text),
                ::testing::AllOf(::testing::StartsWith("refused"), HasSubstr(message)))
        << text;
  }
}

// Text before or after a form, and the factor that it stands for, if it has a meaning at all.
struct Addition {
  const char* before;
  const char* after;
  std::optional<Rational> factor{};
};

const std::vector<Addition> additions{{"-", "", -1},
                                      {"+", "", 1},
                                      {"2.5*", "", Rational(5, 2)},
                                      {"-1/4 * ", "", Rational(-1, 4)},
                                      {"", "/2", Rational(1, 2)},
                                      {"", " * 3.0", 3},
                                      {"0.5*", "/3", Rational(1, 6)},
                                      {"7 + ", ""},
                                      {"", " + 7"},
                                      {"", "-7"},
                                      {"7/", ""},
                                      {"", "^2"},
                                      {"", "**-1"},
                                      {"foo ", ""},
                                      {"", " foo"},
                                      {"", ".foo"},
                                      {"foo.", ""},
                                      {"foo(", ")"},
                                      {"sqrt(", ")"},
                                      {"", "[0]"},
                                      {"", "(2)"},
                                      {"", " @ B"},
                                      {"", " * [1 2; 3 4]"},
                                      {"?", ""},
                                      {"", "!"},
                                      {"", ")"},
                                      {"(", ""},
                                      {"", "]"},
                                      {"", " = 7"},
                                      {"7 = ", ""},
                                      {"", "; foo"},
                                      {"", " 7"},
                                      {"7 ", ""},
                                      {"", ", 7"},
                                      {"", "\n7"},
                                      {"7\n", ""}};

bool is_one_literal(const std::string& text) {
  return text.find_first_of("[({") < text.find_first_of("0123456789=>\n") &&
         text.find_last_of("])}") + 1 == text.size() && !text.starts_with("-");
}

// Whatever is added must be applied or refused. In bare rows it joins the nearest entry or makes a
// new one, so there it must at least be seen.
template <class Read>
void expect_no_addition_lost(const std::vector<std::string>& forms, Read read) {
  int applied = 0;
  for (const std::string& form : forms) {
    const exact::Grid plain = read(form);
    for (const auto& [before, after, factor] : additions) {
      const std::string text = before + form + after;
      const std::string found = outcome_of([&] { return spelled(read(text)); });
      if (found.starts_with("refused")) continue;
      if (factor && found == spelled(plain, *factor)) {
        ++applied;
      } else if (before == std::string_view("foo.") && found == spelled(plain)) {
        EXPECT_TRUE(exact::is_ascii_letter(exact::trim(form)[0]))
            << text;  // A longer name, of a label or a library.
      } else if (is_one_literal(form)) {
        ADD_FAILURE() << text << " is read as " << found;
      } else if (found == spelled(plain)) {
        // A factor leaves a first entry of 0 as it is, and a label may have two words.
        const bool scales_zero = factor && *after == '\0' && form.starts_with('0');
        const bool is_label =
            before == std::string_view("foo ") && form.find('=') != std::string::npos;
        EXPECT_TRUE(scales_zero || is_label) << text;
      }
    }
  }
  EXPECT_GT(applied, 2 * std::ssize(forms));
}

TEST(Additions, ToAListAreAppliedOrRefused) { expect_no_addition_lost(lists, list_as_row); }

TEST(Additions, ToAMatrixAreAppliedOrRefused) {
  expect_no_addition_lost(matrices, [](const std::string& text) { return parse_matrix(text); });
}

// In each, {} stands for the formula.
const std::vector<std::string> formula_forms{"{}",
                                             "({})",
                                             "y = {}",
                                             "f(x) = {};",
                                             "lambda x: {}",
                                             "@(x) {}",
                                             "x -> {}",
                                             "def f(x):\n    return {}",
                                             "function f(x)\n {}\nend",
                                             "f[x_] := {}",
                                             "Function[x, {}]",
                                             "${}$",
                                             "\"{}\"",
                                             ">>> f\n{}",
                                             "Out[3]: {}",
                                             "quad(lambda x: {}, 0, 1)",
                                             "integral(@(x) {}, 0, 1)",
                                             "int({}, x, 0, 1)",
                                             "integrate({}, (x, 0, 1))",
                                             "Integrate[{}, {{x, 0, 1}}]",
                                             "\\int_0^1 {} \\, dx",
                                             "G =\n\n  {}\n\nContinuous-time transfer function.",
                                             "```\n{}\n```",
                                             "{} ...\n + 0"};

// The truth is the bare formula with the same text around it, or with brackets between them.
TEST(Additions, ToAFormulaAreAppliedOrRefused) {
  Random random(16);
  int applied = 0;
  for (const std::string& form : formula_forms) {
    const std::string formula =
        fmt::format("{}/(x^2+{})", random.integer(2, 9), random.integer(2, 9));
    const std::string whole = fmt::format(fmt::runtime(form), formula);
    const std::string plain = expanded(whole);
    const std::string range = plain.substr(std::min(plain.find(" on "), plain.size()));
    for (const auto& [before, after, factor] : additions) {
      const std::string text = before + whole + after;
      const std::string found = outcome_of([&] { return expanded(text, {.variable = "x"}); });
      if (found.starts_with("refused")) continue;
      std::vector<std::string> readings;
      for (const std::string& middle : {formula, "(" + formula + ")", formula + "+0"}) {
        const std::string reading = before + middle + after;
        readings.push_back(outcome_of([&] { return expanded(reading) + range; }));
      }
      // A label may grow, and an integral may be said to equal something.
      const bool is_label = *after == '\0' && form.find('=') != std::string::npos &&
                            !std::string_view(before).starts_with('7');
      const bool is_answer = after == std::string_view(" = 7") && form.starts_with("\\int");
      if (before == std::string_view("7\n") && form.starts_with("\\int"))  // LaTeX has no lines.
        readings.push_back(expanded("7*" + formula) + range);
      if ((is_label && !factor) || is_answer) readings.push_back(plain);
      EXPECT_THAT(readings, ::testing::Contains(found)) << text;
      ++applied;
    }
  }
  EXPECT_GT(applied, 60);
}

}  // namespace
}  // namespace landen::testing
