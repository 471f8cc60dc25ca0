#include <fmt/format.h>

#include <landen/detail/any_order.hpp>

#include "tests/support/checks.hpp"
#include "tests/support/process.hpp"

namespace landen::testing {
namespace {

TEST(GeneratorCommand, CommittedTableIsFresh) {
  const auto check = testing::run("landen-gen table --check -o " LANDEN_SOURCE_DIR "/generated");
  EXPECT_EQ(check.exit_code, 0) << check.err;
}

TEST(GeneratorCommand, TableCheckNamesDifferencesAndWritingMendsThem) {
  const Scratch scratch;
  const auto check =
      scratch.run("cp -r " LANDEN_SOURCE_DIR R"(/generated g && cd g && rm table.hpp &&
      cp kernels/p2_m2.hpp kernels/old.hpp && echo >> kernels/p4_m2.hpp && landen-gen table -o . --check)");
  EXPECT_EQ(check.exit_code, 1);
  EXPECT_EQ(check.err,
            "landen-gen: kernels/p4_m2.hpp: differs\nlanden-gen: table.hpp: missing\n"
            "landen-gen: kernels/old.hpp: not part of the table\n");
  EXPECT_EQ(
      scratch.run("landen-gen table -o g && diff -r g " LANDEN_SOURCE_DIR "/generated").exit_code,
      0);
}

TEST(GeneratorCommand, WritesFormatOne) {
  EXPECT_EQ(testing::run("landen-gen formula -p 2 -m 2 --format json | tr -d ' \n'").out,
            R"({"format":1,"p":2,"m":2,"variables":["a0","a1","a2","b0"],"h":[[["4",[0,2]]],)"
            R"([["-2",[0,1]],["2",[1,2]]],[["1",[0,0]],["2",[0,2]],["-1",[1,1]],["1",[2,2]]]],)"
            R"("j":[[["2",[0,3]],["2",[2,3]]]]})");
}

TEST(GeneratorCommand, SpellsEachFormat) {
  for (const auto& [flags, line] :
       {std::pair("--steps", "z1 = -4*a1\n"),
        {"--format latex", "h_{2} ={}& a_{0}^{2} + 2 a_{0} a_{2} - a_{1}^{2} + a_{2}^{2}\n"},
        {"--format julia", "    h1 = (-2*a0*a1 + 2*a1*a2)\n"},
        {"--format mathematica", "landenP2M2[{a0_, a1_, a2_}, {b0_}] :="}}) {
    EXPECT_THAT(testing::run(std::string("landen-gen formula -p 2 -m 2 ") + flags).out,
                HasSubstr(line));
  }
}

TEST(GeneratorCommand, ExitCodesSayWhatWentWrong) {
  for (const auto& [arguments, code, message] :
       {std::tuple("formula -p 3 -m 2", 2, "odd"),
        {"kernel -p 4 -m 1", 2, "at least 2"},
        {"formula -p 40 -m 8", 2, "--max-size"},
        {"formula -p 4 -m 2 --max-size 10", 2, "past the limit"},
        {"formula -p 4 -m 2 --format c", 2, "--format"},
        {"formula -p 4 -m 2 --format gp --steps", 2, "--steps"},
        {"kernel -p 2 -m 2 -o no/such.hpp", 1, "no/such.hpp"},
        {"formula -p 2 -m 2 >/dev/full", 1, "No space"},
        {"verify nowhere", 1, "nowhere"},
        {"verify .", 1, "manifest.json: missing"},
        {"", 2, "Examples:"}}) {
    const auto result = testing::run(std::string("landen-gen ") + arguments);
    EXPECT_EQ(result.exit_code, code) << arguments;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
}

TEST(SlowArchive, TwoPackedBuildsAreTheSameBytesAndVerify) {
  const auto result = testing::run(R"(set -e; mkdir one two
    pack() { cmake -DGENERATOR=landen-gen -P )" LANDEN_SOURCE_DIR R"(/cmake/pack-archive.cmake; }
    (cd one && pack); (cd two && umask 077 && pack)
    cmp one/landen-formulas.tar.gz two/landen-formulas.tar.gz
    tar xf one/landen-formulas.tar.gz && landen-gen verify landen-formulas)");
  EXPECT_EQ(result.exit_code, 0) << result.err;
  EXPECT_THAT(result.out, HasSubstr("56 pairs in 229 files are sound"));
}

// Loads a pair's formula in another system, and compares it at fractions with the looped form.
class SlowFormats : public ::testing::TestWithParam<std::pair<int, int>> {
 protected:
  SlowFormats() {
    Random random(p);
    std::vector<Rational> values[2];
    for (int i = 0; i < 2 * p; ++i)
      values[i <= p ? 0 : 1].emplace_back(random.integer(-99, 99), random.integer(1, 9));
    given = spell(values[0]) + ", " + spell(values[1]);
    detail::looped_step(m, values[0], values[1]);
    expected = spell(values[0]) + ", " + spell(values[1]);
  }

  static std::string spell(const std::vector<Rational>& values) {
    std::string text;
    for (const Rational& value : values)
      text += (text.empty() ? "F(\"" : ", F(\"") + value.str() + "\")";
    return "[" + text + "]";
  }

  // The script is a format for the function's name, its arguments and its result.
  void expect_true(const char* format, const char* file, const char* tool,
                   const char* script) const {
    const Scratch scratch;
    scratch.write("script", fmt::format(fmt::runtime(script), fmt::format("landen_p{}_m{}", p, m),
                                        given, expected));
    const auto result =
        scratch.run(fmt::format("landen-gen formula -p {} -m {} --format {} -o {} && {} < script",
                                p, m, format, file, tool));
    EXPECT_EQ(result.out, "1\n") << result.err;
  }

  int p = GetParam().first;
  int m = GetParam().second;
  std::string given;
  std::string expected;
};

TEST_P(SlowFormats, LoadInPariGp) {
  expect_true("gp", "f.gp", "gp -q -f",
              "F(s) = eval(s);\nread(\"f.gp\");\nprint({}({}) == [{}])\n");
}

TEST_P(SlowFormats, LoadInPythonOnFractions) {
  expect_true("python", "f.py", LANDEN_PYTHON,
              "from fractions import Fraction as F\nimport f\nprint(int(f.{}({}) == ({})))\n");
}

// In the large pair only one coefficient is a symbol, as SymPy adds long sums in quadratic time.
TEST_P(SlowFormats, LoadInPythonOnSympySymbols) {
  expect_true("python", "f.py", LANDEN_PYTHON, R"(import f, sympy
from fractions import Fraction as F
a, b = {1}
names = sympy.symbols("x:%d" % (len(a + b) if len(a) < 9 else 1))
mixed = (a + b)[:-len(names)] + list(names)
found = f.{0}(mixed[:len(a)], mixed[len(a):])
point = dict(zip(names, map(sympy.sympify, (a + b)[-len(names):])))
print(int(tuple([sympy.sympify(c).xreplace(point) for c in part] for part in found) == ({2})))
)");
}

TEST(SlowLatex, CompilesWithPdflatex) {
  const Scratch scratch;
  scratch.write("all.tex", R"(\documentclass{article}\usepackage{amsmath}
\begin{document}\input{steps}\input{long}\end{document})");
  // The second has coefficients that fill several environments.
  const auto result = scratch.run(
      "landen-gen formula -p 4 -m 3 --steps --format latex -o steps.tex && "
      "landen-gen formula -p 6 -m 7 --format latex -o long.tex && "
      "pdflatex -halt-on-error -interaction=batchmode all.tex; ! grep -E '^!|Overfull' all.log && "
      "test -s all.pdf");
  EXPECT_EQ(result.exit_code, 0) << result.out;
}

// J's middle coefficients in (8, 9) have over 40,000 terms each.
INSTANTIATE_TEST_SUITE_P(, SlowFormats,
                         ::testing::Values(std::pair(2, 2), std::pair(6, 3), std::pair(8, 9)));

}  // namespace
}  // namespace landen::testing
