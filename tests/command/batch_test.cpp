#include <fmt/format.h>

#include "command/batch/stream.hpp"
#include "exact/text/characters.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/process.hpp"

namespace landen::command {
namespace {

using namespace std::string_literals;
using testing::Ball;
using ::testing::EndsWith;
using testing::HasSubstr;
using testing::parse_ball;
using testing::pi;
using testing::refusal;

// All blocks as one.
BlockResult integrate_text(std::string bytes, const Request& request = {}) {
  BlockResult all;
  integrate_table(
      request, [&] { return std::exchange(bytes, ""); },
      [&](const BlockResult& block) {
        all.output += block.output;
        all.messages += block.messages;
        all.certified_rows += block.certified_rows;
        all.exit_code = std::max(all.exit_code, block.exit_code);
      });
  return all;
}

Request with_expression(const char* expression) {
  Request request;
  request.expression = expression;
  return request;
}

// Value, error and status for each row.
std::vector<std::vector<std::string>> answers(std::string output, int width = 3) {
  RecordReader reader([&] { return std::exchange(output, ""); });
  reader.next(',');
  std::vector<std::vector<std::string>> rows;
  exact::Cells cells;
  while (const std::optional<Record> record = reader.next(',')) {
    cells.split(record->text, ',');
    rows.emplace_back(cells.cells.end() - width, cells.cells.end());
  }
  return rows;
}

void expect_values(const BlockResult& result, const std::vector<Ball>& truths,
                   double rel_tol = 1e-12) {
  const auto rows = answers(result.output);
  ASSERT_EQ(rows.size(), truths.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    ASSERT_EQ(rows[i][2], "ok") << i << " " << result.messages;
    const Ball error = parse_ball(rows[i][1]);
    EXPECT_EQ((error - (parse_ball(rows[i][0]) - truths[i]).abs()).sign(), 1)
        << i << " " << rows[i][0];
    EXPECT_LE((error / truths[i]).abs().to_double(), rel_tol);
  }
}

std::string utf16(std::string_view text, bool big_endian) {
  std::string bytes;
  for (std::u16string units; !text.empty();) {
    const char32_t c = exact::take_character(text);
    units = c < 0x10000 ? std::u16string{static_cast<char16_t>(c)}
                        : std::u16string{static_cast<char16_t>(0xD7C0 + (c >> 10)),
                                         static_cast<char16_t>(0xDC00 + (c & 0x3FF))};
    for (const char16_t unit : units)
      bytes += {static_cast<char>(unit >> (big_endian ? 8 : 0)),
                static_cast<char>(unit >> (big_endian ? 0 : 8))};
  }
  return bytes;
}

TEST(Table, EveryWayOfSavingItGivesTheSameIntegrals) {
  const std::string clean = "a0,a1,a2,b0\n1,-0.5,1250.25,1.125\n2,0,1,-3\n";
  expect_values(integrate_text(clean), {pi() * 9 / 8 / testing::ball(1250.1875).sqrt(),
                                        pi() * -3 / testing::ball(2).sqrt()});
  for (
      const std::string& variant :
      {"\uFEFF" + clean, utf16("\uFEFF" + clean, false), utf16("\uFEFF" + clean, true),
       utf16(clean, false), utf16(clean, true), "a0,a1,a2,b0\r\n1,-0.5,1250.25,1.125\r\n2,0,1,-3"s,
       "a0,a1,a2,b0\r1,-0.5,1250.25,1.125\r2,0,1,-3\r"s,
       "a0\ta1\ta2\tb0\n1\t-0.5\t1250.25\t1.125\n2\t0\t1\t-3\n"s,
       "sep=;\na0;a1;a2;b0\n1;-0,5;1.250,25;1,125\n2;0;1;-3\n"s,
       "a0;a1;a2;b0\n1;-0.5;1250.25;1.125\n2;0;1;-3\n"s,
       "\"a0\",\"a1\", \"a2\",b0\n\"1\",-.5, \"1,250.25\" ,9/8\n2,0,1,-3\n"s,
       " B0 , A2,note,a1,a0\n1.125, 1 250.25 ,\"a, \"\"b\"\"\nc\",−0.5,+1\n-3,1,caf\xE9,0,2.\n"s,
       "Filters, a0 to a2\n\n,,,\na0,a1,a2,b0,\n\n1,-5E-1,1.25025D3,1.125,\n,,,\n# a comment\n# 1,0,1,1,0\na0,a1,a2,b0,\n2,0,1,-3\n\n\x1A"s,
       "```csv\na0,a1,a2,b0\n１,－０．５,1250.25,1.125\n2,0,1,-3\n```\n"s,
       "| a0 | a1 | a2 | b0 |\n|---|:--|--:|---|\n| 1 | -0.5 | 1250.25 | 1.125 |\n| 2 | 0 | 1 | -3 |\n"s,
       "# a0 a1 a2 b0\n1  -0.5 1250.25 1.125\n 2 0 1 -3 \n"s}) {
    EXPECT_EQ(answers(integrate_text(variant).output), answers(integrate_text(clean).output))
        << variant;
  }
}

TEST(Table, TextStaysTextAndNumbersStayNumbers) {
  const std::string output = integrate_text(
                                 "=n;a0;a1;a2;b0;x\n=1+1;1;0;1;-1,5;-2\n-a, "
                                 "\"b\";1;0;1;-1/2;caf\xE9 \x80\n@x;1;0;1;1;+1+1\n")
                                 .output;
  EXPECT_THAT(output,
              ::testing::StartsWith(
                  "'=n,a0,a1,a2,b0,x,value,error,status\n'=1+1,1,0,1,-1.5,-2,-4.71238898038"));
  EXPECT_THAT(output, HasSubstr("\n\"'-a, \"\"b\"\"\",1,0,1,'-1/2,café €,-1.57"));
  EXPECT_THAT(output, HasSubstr("\n'@x,1,0,1,1,'+1+1,3.14"));
  EXPECT_THAT(integrate_text(utf16("\uFEFFa0,a1,a2,b0,n\n1,0,1,1,𝄞é\n", false)).output,
              HasSubstr(",𝄞é,"));
}

TEST(Table, BadRowsAreNamedAndTheRestGoOn) {
  const BlockResult result = integrate_text(
      "a0,a1,a2,b0,note\n1,0,1,1,\"two\nlines\"\n1,0,-1,1\n1,x,1,1\n1,0\n1,0,1,1,5,6\n0,0,0,1\n1,"
      "\"0,1,1\n1,0,,1\n1,0,nan,1\n"
      "1,0,\"1,234\",1\n1,0,1e99999999999,1\n1,0,inf,1\n1,0,4,2\n");
  EXPECT_EQ(result.exit_code, 3);
  for (const char* message :
       {"line 4: the integral does not exist: there is a pole",
        "line 5: 'x' in column 'a1' is not a number",
        "line 6: it has only 2 of the header's 5 cells", "line 7: it has 6 cells",
        "line 8: division by zero", "line 9: a quote", "line 10: '' in column 'a2' is empty",
        "line 11: 'nan'", "line 12: '1,234' in column 'a2' is ambiguous",
        "line 13: the parameter 'a2': a number would have more digits",
        "line 14: a2: only a limit"}) {
    EXPECT_THAT(result.messages, HasSubstr(message));
  }
  const auto rows = answers(result.output);
  ASSERT_EQ(rows.size(), 13U);
  EXPECT_EQ(rows[1], (std::vector<std::string>{"nan", "inf", "divergent"}));
  EXPECT_EQ(rows[2][2], "invalid");
  EXPECT_EQ(rows.back()[2], "ok");
}

TEST(Table, AnAccountantsMinusIsRefusedByName) {
  const std::string messages = integrate_text("a0,a1,a2,b0\n1,0,1,(3)\n1,0,1,3-\n").messages;
  EXPECT_THAT(messages, HasSubstr("'(3)' in column 'b0' is not a number; a negative"));
  EXPECT_THAT(messages, HasSubstr("'3-' in column 'b0' is not a number; a negative"));
}

TEST(Table, ARowOfTotalsIsPointedOut) {
  EXPECT_THAT(integrate_text("n,a0,a1,a2,b0\nTotal,1,0,1,1\n").messages,
              HasSubstr("line 2: the row 'Total'"));
}

TEST(Table, ColumnsAndNamesThatMayMisleadArePointedOut) {
  EXPECT_THAT(integrate_text("a0,a1,a2,b0,To\n1,0,1,1,1\n").messages, HasSubstr("needs --to To"));
  EXPECT_THAT(integrate_text("a,E\n1,10\n", with_expression("e^(-a)/(x^2+1)")).messages,
              HasSubstr("not Euler's number"));
  EXPECT_THAT(integrate_text("Pi,a\n4,1\n", with_expression("Pi/(x^2+a)")).messages,
              HasSubstr("'Pi' is not used"));
  Request request = with_expression("1/(R+(wC)^2)");
  const BlockResult product = integrate_text("R,C\n1,2\n", request);
  expect_values(product, {pi() / 2});
  EXPECT_THAT(product.messages, HasSubstr("'wC' is read as w*C"));
  EXPECT_THAT(integrate_text("R\n1\n", request).messages,
              HasSubstr("'wC' is taken as the variable"));
  request.expression = "1/(R+(w*C)^2)";
  EXPECT_EQ(integrate_text("R,C\n1,2\n", request).messages, "");
  request.settings = {"R=4"};
  EXPECT_THAT(integrate_text("R,C\n1,2\n", request).messages,
              HasSubstr("overrides the column 'R'"));
  EXPECT_THAT(refusal([] { integrate_text("R,C\n1,2\n", with_expression("1/(1+(wL)^2)")); }),
              HasSubstr("uses no column"));
}

// The squared norms are ω/(4ζ) for a resonance, 1/(2RC), and 1/(1 - a²) for 1/(z - a).
TEST(Table, GivesNormsOfTransferFunctions) {
  const auto root = [](const char* square) { return parse_ball(square).sqrt(); };
  Request request;
  request.norms = true;
  const BlockResult resonances =
      integrate_text("a0,a1,a2,b0,b1\n1,0.4,4,0,4\n1,2e-30,1,0,1\n1,2e-400,1,0,1\n", request);
  expect_values(resonances, {root("5"), root("2.5e29"), root("2.5e399")});
  EXPECT_EQ(resonances.certified_rows, 1U);
  EXPECT_THAT(integrate_text("a0,a1,b0\n1,-1,1\n", request).messages,
              HasSubstr("line 2: there is no H2 norm"));
  EXPECT_THAT(refusal([&] { integrate_text("a0,a1,a2,b0\n", request); }), HasSubstr("b0 to b1"));
  request.expression = "1/(1+s*R*C)";
  expect_values(integrate_text("R,C\n1e3,1e-9\n", request), {root("5e5")});
  request.expression = "1/(z-a)";
  EXPECT_THAT(refusal([&] { integrate_text("a\n0.6\n", request); }), HasSubstr("--discrete"));
  request.discrete = true;
  expect_values(integrate_text("a\n0.6\n", request), {root("1.5625")});
  request.expression.reset();
  const BlockResult filters =
      integrate_text("a0,a1,a2,b0,b1,b2\n1,-1,0.25,1,-1.45,0.475\n1,0,0,1,2,2\n", request);
  expect_values(filters, {root("1.27"), root("9")});
  EXPECT_EQ(filters.certified_rows, 0U);
}

TEST(Table, AnAmbiguousMarkNeedsTheFlag) {
  const std::string table = "a0;a1;a2;b0\n1;0;1;1.234\n";
  EXPECT_THAT(integrate_text(table).messages, HasSubstr("--decimal"));
  Request request;
  request.decimal_mark = "point";
  expect_values(integrate_text(table, request), {pi() * 1234 / 1000});
  request.decimal_mark = "comma";
  expect_values(integrate_text(table, request), {pi() * 1234});
}

TEST(Table, ABadHeaderNamesWhatItLacks) {
  for (const auto& test :
       {std::pair(""s, "empty"),
        {"1,4,15,1\n", "line 1, '1,4,15,1', is not the header needed: it has no column 'a0'"},
        {"title\na0,a2,b0\n",
         "line 2, 'a0,a2,b0', is not the header needed: it has no column 'a1'"},
        {"a0,a1,a2,a3,a4,b0\n", "need b0 to b2"},
        {"a0,a1,a2,A1,b0\n", "columns 2 and 4"},
        {"a0,a999999999,b0\n", "limit"},
        {"PK\3\4zip", "spreadsheet"},
        {"a0,a1,a2,b0\n" + std::string(5'000'000, '1'), "line 2 is longer than the limit"}}) {
    EXPECT_THAT(refusal([&] { integrate_text(test.first); }), HasSubstr(test.second));
  }
  EXPECT_THAT(refusal([] { integrate_text("x,b\n1,2\n", with_expression("1/(x^2+a^2)")); }),
              HasSubstr("no column 'a'"));
}

// Read as doubles, these decimals would give errors of 1e-16/w² and more.
TEST(Table, ErrorsCoverTheDecimalsAndTheExpansion) {
  testing::Random random(1);
  std::string parameters = "c,w\n";
  std::string coefficients = "a0,a1,a2,b0\n";
  std::vector<Ball> truths;
  for (int n = 0; n < testing::cases(300); ++n) {
    const flint::Integer c = random.integer(-99999, 99999);
    const int power = random.integer(1, 22);
    parameters += fmt::format("{}e-4,3e-{}\n", c.str(), power);
    coefficients += fmt::format(
        "1,{}e-4,{}e-44,1\n", (c * -2).str(),
        (c * c * flint::Integer(10).pow(36) + flint::Integer(10).pow(44 - 2 * power) * 9).str());
    truths.push_back(pi() / parse_ball(fmt::format("3e-{}", power)));
  }
  for (const double rel_tol : {1e-3, 1e-12, 1e-25}) {
    Request request = with_expression("1/((t-c)^2+w^2)");
    request.tolerance.rel_tol = rel_tol;
    expect_values(integrate_text(parameters, request), truths, rel_tol);
    request.expression.reset();
    expect_values(integrate_text(coefficients, request), truths, rel_tol);
  }
}

TEST(Table, ExpressionsAndLimitsUseTheRowsParameters) {
  Request request = with_expression("k*pi/(x^2+sqrt(A)^2)^n");
  request.settings = {"k=2/a"};
  request.from = "-0*a";
  request.to = "top";
  const BlockResult quick = integrate_text("a,A,N,Top\n2,1,1,1\n1,4,1,inf\n2,1,2,-oo\n", request);
  expect_values(quick, {pi() * pi() / 4, pi() * pi() / 2, pi() * pi() / -4});
  EXPECT_EQ(quick.certified_rows, 0U);

  const BlockResult slow =
      integrate_text("a\n1\n1e400\n", with_expression("(x^2-a^2)/((x-a)(x+a)(x^2+1))"));
  expect_values(slow, {pi(), pi()});
  EXPECT_EQ(slow.certified_rows, 2U);
  EXPECT_THAT(integrate_text("a\n0\n", with_expression("1/(1/a+x^2)")).messages,
              HasSubstr("division by zero"));
  EXPECT_THAT(integrate_text("a\n1\n", with_expression("(x-a)/((x-a)^2+1)^2")).output,
              EndsWith(",ok\n"));
}

TEST(Table, NamesAreBoundAlikeForEveryRow) {
  Request request = with_expression("1/(x^2+1)");
  request.from = "0";
  request.to = "x";
  EXPECT_THAT(refusal([&] { integrate_text("x\n1\n", request); }), HasSubstr("is the variable"));
  request.expression = "1/(t^2+1)";
  expect_values(integrate_text("x\n1\n", request), {pi() / 4});

  request = with_expression("1/(x^2+a^2)");
  request.settings = {"a=2*a"};
  const BlockResult doubled = integrate_text("a\n1\n1e400\n", request);
  expect_values(doubled, {pi() / 2, pi() / parse_ball("2e400")});
  EXPECT_EQ(doubled.certified_rows, 1U);

  request = with_expression("1/((t-x)^2+ω₀^2)");
  EXPECT_THAT(refusal([&] { integrate_text("x,omega_0\n1,2\n", request); }), HasSubstr("--var t"));
  request.variable = "t";
  expect_values(integrate_text("x,omega_0\n1,2\n", request), {pi() / 2});
}

TEST(Table, CertifiedRowsMeetTheAbsoluteTolerance) {
  Request request = with_expression("a/(x^2+1)");
  request.tolerance = {.rel_tol = 0, .abs_tol = 1e-12};
  const BlockResult result = integrate_text("a\n1e10\n1e40\n1e-3\n", request);
  expect_values(result, {pi() * parse_ball("1e10"), pi() * parse_ball("1e40"), pi() / 1000}, 1e-9);
  for (const auto& row : answers(result.output)) EXPECT_LE(std::stod(row[1]), 1e-12);
  EXPECT_EQ(result.certified_rows, 2U);
}

TEST(Table, CellsMayHaveSIPrefixes) {
  Request request = with_expression("1/(1+s*R*C)");
  request.norms = true;
  const BlockResult parts =
      integrate_text("R;C\n5k;100n\n2k5;0,2 µF\n0,5M;1\xB5\n1MegΩ;500p\n", request);
  const Ball root = parse_ball("1000").sqrt();
  expect_values(parts, {root, root, 1, root});
  EXPECT_EQ(parts.certified_rows, 0U);
  EXPECT_THAT(parts.messages, HasSubstr("line 2: '5k' is read as 5e3"));
  EXPECT_EQ(std::ranges::count(parts.messages, '\n'), 2);  // The other is on the encoding.
  EXPECT_THAT(integrate_text("k,m\n2k,1\n", with_expression("1/(k+m*x^2)")).messages,
              HasSubstr("'2k' in column 'k' has two readings"));
  EXPECT_THAT(integrate_text("a\n2K\n", with_expression("1/(a+x^2)")).messages,
              HasSubstr("not a number"));
}

// From 0 to infinity, 1/(x + a)² has the integral 1/a.
TEST(Table, AComplexCellLeavesItsNeighboursAsTheyAre) {
  const Request request = with_expression("a/((x^2+a)(x^2+b*x+3))");
  std::string rows;
  for (int k = 1; k < 40; ++k) rows += fmt::format("{}.37,0.{}\n", k, k);
  const auto alone = answers(integrate_text("a,b\n" + rows, request).output);
  const auto beside = answers(integrate_text("a,b\n" + rows + "1+2j,1\n", request).output, 4);
  ASSERT_EQ(beside.size(), alone.size() + 1);
  for (std::size_t i = 0; i < alone.size(); ++i)
    EXPECT_THAT(beside[i], ::testing::ElementsAre(alone[i][0], "0", alone[i][1], "ok"));
}

TEST(Table, FormulasAndCellsMayBeComplex) {
  Request request = with_expression("1/(x+a)^2");
  request.from = "0";
  const auto expect_parts = [&](const std::string& table, const Ball& real, const Ball& imag) {
    const BlockResult result = integrate_text(table, request);
    ASSERT_THAT(result.output, HasSubstr(",value,imag,error,status\n")) << table;
    const std::vector<std::string> row = answers(result.output, 4).at(0);
    ASSERT_EQ(row[3], "ok") << table;
    for (const Ball& miss : {parse_ball(row[0]) - real, parse_ball(row[1]) - imag})
      EXPECT_GE((parse_ball(row[2]) - miss.abs()).sign(), 0) << table;
  };
  for (const char* cell : {"1-2j", "(1-2j)", "1 - 2i", "1.0+-2.0j", "1-2*I", "1−j2", "1 - 2im",
                           "\"1,0-20e-1i\"", "'1-4/2j"}) {
    expect_parts("a\n"s + cell + "\n", parse_ball("0.2"), parse_ball("0.4"));
  }
  expect_parts("a\n2\n2j\n", parse_ball("0.5"), 0);
  expect_parts("a\n1e400j\n", 0, parse_ball("-1e-400"));
  EXPECT_THAT(integrate_text("a\n-1+0j\nj\n", request).output,
              EndsWith("'-1+0j,nan,nan,inf,divergent\nj,nan,nan,inf,invalid\n"));
  std::string late = "a\n";
  while (late.size() < 70'000) late += "1.00000000000000000000000\n";
  EXPECT_THAT(integrate_text(late + "2j\n", request).messages,
              HasSubstr("'2j' in column 'a' is complex"));

  request.expression = "1/(x+a*i)^2";
  expect_parts("a\n2\n", 0, parse_ball("-0.5"));
  EXPECT_THAT(integrate_text("i,a\n1,2\n", request).messages, HasSubstr("not the imaginary unit"));
  request.expression = "abs(1/(x+a))^2";
  const BlockResult real = integrate_text("a\n2j\n", request);
  EXPECT_THAT(real.output, HasSubstr("a,value,error,status\n"));
  expect_values(real, {pi() / 4});
}

// |1/(iω + a)|² has the integral atan(ω/a)/a, and |1 + a/z|² is 1 + a² + 2a cos ω.
TEST(BatchCommand, GivesNormsInABand) {
  const testing::Scratch scratch;
  const auto run = [&](const std::string& table, const std::string& flags) {
    scratch.write("in.csv", table);
    const auto done = scratch.run("landen batch in.csv --h2 " + flags);
    BlockResult result;
    result.output = done.out;
    result.messages = done.err;
    return result;
  };
  expect_values(run("a,w\n2,2\n1,inf\n", "--expr '1/(s+a)' --to w"),
                {parse_ball("0.125").sqrt(), parse_ball("0.5").sqrt()});
  expect_values(run("a0,a1,b0,b1\n1,0,1,2\n", "--discrete --from pi/2"),
                {(parse_ball("2.5") - 4 / pi()).sqrt()});
  const std::string faults = run("a,w\n-2,2\n2,-1\n", "--expr '1/(s+a)' --to w").messages;
  EXPECT_THAT(faults, HasSubstr("line 2: there is no H2 norm"));
  EXPECT_THAT(faults, HasSubstr("line 3: a band counts both signs"));
}

// The first is π e^(-k a)/a, and the second has the principal value -π a/(a² + 1).
TEST(Table, GivesFourierIntegralsAndPrincipalValues) {
  expect_values(integrate_text("k,a\n0,2\n2,0.5\n", with_expression("cos(k*x)/(x^2+a^2)")),
                {pi() / 2, pi() * 2 / parse_ball("2.71828182845904523536028747135266")});
  Request request = with_expression("1/((x-a)(x^2+1))");
  EXPECT_THAT(integrate_text("a\n1\n", request).messages, HasSubstr("--principal-value"));
  request.principal_value = true;
  expect_values(integrate_text("a\n1\n-2\n", request), {pi() / -2, pi() * 2 / 5});
}

TEST(Table, KeepsItsOrderOnManyThreadsAndStaysOnTheSimdPath) {
  std::string table = "b0,a0,a1,a2\n";
  std::vector<Ball> truths;
  for (int row = 1; row <= 5000; ++row) {
    table += fmt::format("{},1,0.2,1.01\n", row);
    truths.push_back(pi() * row);
  }
  Request request;
  request.tolerance.threads = 4;
  const BlockResult result = integrate_text(table, request);
  expect_values(result, truths);
  EXPECT_EQ(result.certified_rows, 0U);
}

TEST(BatchCommand, NeverLeavesHalfAFile) {
  const testing::Scratch scratch;
  scratch.run(
      "echo old > out.csv; echo a0,a1,a2,b0 > in.csv; yes 1,4,15,1 | head -n 9000 >> in.csv");
  EXPECT_EQ(scratch.run("ulimit -f 20; landen batch in.csv -o out.csv").exit_code, 1);
  EXPECT_EQ(
      scratch.run("(cat in.csv; head -c 5000000 /dev/zero) | landen batch - -o out.csv").exit_code,
      2);
  EXPECT_EQ(scratch.run("(cat in.csv; sleep 1) | timeout 0.5 landen batch - -o out.csv").exit_code,
            124);
  EXPECT_EQ(scratch.run("ls -A; cat out.csv").out, "in.csv\nout.csv\nold\n");
  EXPECT_THAT(scratch.run("landen batch in.csv >/dev/full").err, HasSubstr("No space"));
  EXPECT_EQ(scratch.run("landen batch in.csv -o in.csv && grep -c ,ok in.csv").out, "9000\n");
}

}  // namespace
}  // namespace landen::command
