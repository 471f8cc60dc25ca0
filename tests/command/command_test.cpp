// integrate, iterate and h2, as a user runs them.
#include <nlohmann/json.hpp>

#include "tests/support/checks.hpp"
#include "tests/support/process.hpp"

namespace landen::testing {
namespace {

using nlohmann::json;

json landen_json(const std::string& arguments) {
  return json::parse(run("landen " + arguments + " --json").out);
}

TEST(IntegrateCommand, PrintsDigitsOrJson) {
  EXPECT_EQ(testing::run("landen integrate --num 1 --den 1,4,15").out, "0.94722582509948293643\n");
  json result = landen_json("integrate '1/(x^2+4x+15)'");
  EXPECT_GT(result["steps"], 0);
  result.erase("steps");
  EXPECT_EQ(
      result,
      json::parse(R"({"status": "ok", "value": "0.94722582509948293643", "error": "1e-20"})"));
  EXPECT_EQ(landen_json("integrate 1/x")["status"], "divergent");
  EXPECT_THAT(landen_json("integrate 1/")["message"].get<std::string>(), HasSubstr("column 3"));
}

TEST(IntegrateCommand, ReadsStandardInputAndKeepsNotesApart) {
  const auto [code, out, err] = testing::run(
      R"(printf '  1\r\n-----\r\nx - i\r\n' | landen integrate - --from 0 --to 1 --digits 6 --json)");
  EXPECT_EQ(code, 0);
  EXPECT_EQ(json::parse(out)["value"], "0.346574");  // log(2)/2
  EXPECT_EQ(json::parse(out)["imag"], "0.785398");   // π/4
  EXPECT_EQ(err, "landen: 'i' is taken as the imaginary unit\n");
  EXPECT_EQ(testing::run(
                R"(printf '\377\376x\000\262\000' | landen integrate - --from 0 --to 3 --digits 3)")
                .out,
            "9.00\n");  // x² in UTF-16.
}

TEST(IntegrateCommand, AnythingMayBeginWithAMinusSign) {
  for (const char* arguments :
       {"'-1/(1+x^2)' --digits 5", "--digits 5 '-(1+x^2)^-1'", "--digits 5 '-n^2/(1+n^2)^2*2'",
        "--num -1 --den 1,0,1 --digits 5", "--num 1 --den -1,0,-1 --digits 5",
        "-pi --from -2 --to -1 --digits 5", "--set a=-2 'a/(1+x^2)' --from -inf --to 0 --digits 5",
        "--digits=5 -- '-1/(1+x^2)'"}) {
    EXPECT_EQ(testing::run(std::string("landen integrate ") + arguments).out, "-3.1416\n")
        << arguments;
  }
}

TEST(Command, ExitCodesSayWhatWentWrong) {
  for (const auto& [arguments, code, message] :
       {std::tuple("integrate 'x/(1+x^2)'", 3, "does not exist"),
        {"integrate 'sin(x^2)'", 2, "sin"},
        {"integrate", 2, "either"},
        {"integrate x --num 1 --den 1", 2, "either"},
        {"integrate --num 1 --den 0,0", 2, "division by zero"},
        {"integrate --num 1 --den 1,a,,", 2, "--den: item 3"},
        {"integrate x --digits 0", 2, "digits"},
        {"integrate x --set a", 2, "NAME=VALUE"},
        {"integrate x --set a=1,b=2", 2, "repeat --set"},
        {"integrate a --set a=b --set b=2", 2, "'b' must be set before it"},
        {"integrate '1/(x^2+1) dx'", 2, "leave out the dx"},
        {"integrate '1/(x^2+2^(1/3))'", 2, "only roots"},
        {"'1/(x^2+1)'", 2, "begin with a command"},
        {"h2 --num [1 2] --den [1 2 3]", 2, "quotes"},
        {"h2 --discrete --num 1,2,1 --den 1", 3, "pad the shorter list"},
        {"batch - --discrete", 2, "requires --h2"},
        {"integrate '(sqrt(a^2)-a)/x' --set a=√2+√3+√5+√7+√11+√13+√17+√19+√23+√29", 4,
         "could not decide"},
        {"integrate '1/(1+x^2)' >/dev/full", 1, "No space"},
        {"h2 '1/(1-s)'", 3, "unstable"},
        {"h2 '1/(z-0.5)'", 2, "discrete"},
        {"iterate '1/(x^2-1)' -m 2 -n 1", 3, "pole"},
        {"iterate '1/(x^2+2)' -m 1 -n 1", 2, "-m"},
        {"iterate '1/(x^2+2)' -m 6 -n 60 --exact", 2, "limit"},
        {"iterate '1/(x^40+2)' -m 997 -n 1", 2, "limit"},
        {"iterate '1/(x^2+a)' -m 2 -n 30 --exact", 2, "limit"},
        {"iterate '1/(x^2+a)' -m 2 -n 1", 2, "no value"},
        {"iterate '1/(x^2+2)' -m 2 -n 1 --plot no/a.svg", 1, "no/a.svg"},
        {"batch nothing.csv", 1, "nothing.csv"},
        {"differentiate", 2, "differentiate"}}) {
    const auto result = testing::run(std::string("landen ") + arguments);
    EXPECT_EQ(result.exit_code, code) << arguments;
    EXPECT_THAT(result.err, HasSubstr(message));
    EXPECT_EQ(result.out, "");
  }
}

TEST(Command, PointsOutANameThatMayBeAProduct) {
  for (const char* arguments : {"integrate '1/(1+ax^2)'", "integrate '1/(x2+1)' --from 0 --to 1",
                                "integrate e --from 0 --to 1", "h2 '1/(Ts+1)'",
                                "iterate '1/(x^2+ax+b)' -m 2 -n 1 --exact"}) {
    EXPECT_THAT(testing::run(std::string("landen ") + arguments).err, HasSubstr("is taken as"))
        << arguments;
  }
  for (const char* arguments :
       {"'1/(1+omega^2)'", "'1/(1+k_x^2)'", "'1/(1+ax^2)' --var ax", "'1/(1+t^2)'"}) {
    EXPECT_EQ(testing::run(std::string("landen integrate ") + arguments).err, "") << arguments;
  }
}

TEST(Command, HasAVersionAndHelpWithExamples) {
  EXPECT_EQ(testing::run("landen --version; landen-gen --version").out,
            "landen " LANDEN_VERSION "\nlanden-gen " LANDEN_VERSION "\n");
  EXPECT_THAT(testing::run("landen h2 --help").out, HasSubstr("landen h2 --num 4"));
}

TEST(NormCommand, ShowsTheNormAndItsSquare) {
  EXPECT_EQ(testing::run("landen h2 --num 4 --den 1,0.4,4 --digits 10").out,
            "2.236067977\nsquared (noise gain): 5.000000000\n");
  const json result = landen_json("h2 --discrete --num 1,-1.45,0.475 --den 1,-1,0.25 --digits 10");
  EXPECT_EQ(result["value"], "1.126942767");
  EXPECT_EQ(result["squared"], "1.270000000");
}

TEST(IterateCommand, GivesThePapersExactIterates) {
  const json table = landen_json("iterate '1/(x^2+4x+15)' -m 2 -n 3 --exact")["iterates"];
  EXPECT_EQ(
      table[0],
      json::parse(
          R"({"n": 0, "num": ["1"], "den": ["1", "4", "15"], "phi": "1/15", "leading": "1"})"));
  EXPECT_EQ(table[3]["leading"], "8441/29046");
  const json quartic =
      landen_json("iterate --num 1 --den 1,6,16,21,13 -m 2 -n 2 --exact")["iterates"];
  EXPECT_EQ(quartic[1]["num"], json({"8", "24", "60"}));
  EXPECT_EQ(quartic[2]["den"], json({"569088", "-35136", "756384", "-8616", "232537"}));
  EXPECT_EQ(landen_json("iterate '1/(x^2+0.1)' -m 2 -n 0 --exact")["iterates"][0]["den"],
            json({"10", "0", "1"}));
}

// The paper's R_1 and R_2, multiplied out.
TEST(IterateCommand, CarriesParametersSymbolically) {
  const json found = landen_json("iterate '1/((x-2)^2+ε^2)' -m 2 -n 2 --exact")["iterates"];
  EXPECT_EQ(found[1]["num"], json({"2*ε^2 + 10"}));
  EXPECT_EQ(found[1]["den"], json({"4*ε^2 + 16", "-8*ε^2 - 24", "ε^4 + 10*ε^2 + 9"}));
  EXPECT_EQ(found[2]["num"], json({"4*ε^6 + 76*ε^4 + 380*ε^2 + 500"}));
  EXPECT_EQ(found[2]["den"],
            json({"16*ε^6 + 224*ε^4 + 784*ε^2 + 576", "-16*ε^6 - 144*ε^4 - 176*ε^2 + 336",
                  "ε^8 + 28*ε^6 + 182*ε^4 + 316*ε^2 + 49"}));
}

TEST(IterateCommand, DigitsMatchTheFractionsAndSurviveManySteps) {
  for (const char* integrand :
       {"'1/(x^2+4x+15)' -m 7", "'x/(x^14+x+3)' -m 2", "'1/(x^8+x+1)' -m 15"}) {
    const json exact = landen_json(std::string("iterate -n 2 --exact ") + integrand)["iterates"][2];
    const json digits =
        landen_json(std::string("iterate -n 2 --digits 40 ") + integrand)["iterates"][2];
    Rational phi;
    fmpq_set_str(phi.get(), exact["phi"].get<std::string>().c_str(), 10);
    EXPECT_LT(distance(1, parse_ball(digits["phi"]) / Ball(phi, 256)), 1e-39) << integrand;
  }
  const json last = landen_json("iterate '1/(x^2+4x+15)' -m 6 -n 60 --digits 12")["iterates"][60];
  EXPECT_EQ(last["phi"], "0.301511344578");
  EXPECT_EQ(last["den"], json({"1.00000000000", "0", "1.00000000000"}));
}

TEST(IterateCommand, CutsContinuedFractionsAndSaysSo) {
  const std::string arguments = "iterate '1/(x^2+4x+15)' -m 2 -n 40 --exact --max-height 2e12";
  const json found = landen_json(arguments);
  EXPECT_EQ(found["approximate"], true);
  EXPECT_EQ(found["iterates"][3]["leading"], "8441/29046");
  Rational last;
  fmpq_set_str(last.get(), found["iterates"][40]["leading"].get<std::string>().c_str(), 10);
  EXPECT_LE(last.denominator(), 2'000'000'000'000);
  EXPECT_LT(distance(1, Ball(last, 256) * ball(11).sqrt()), 1e-20);
  EXPECT_THAT(testing::run("landen " + arguments).out, HasSubstr("approximate"));
}

TEST(IterateCommand, PlotsWellFormedSvgAtAnyScale) {
  for (const char* integrand :
       {"1/(x^2+4x+15)", "1/(x^2+1e1000)", "x/(x^4+1)", "1/(x^2+1)", "-1/((x-2)^2+1e-6)"}) {
    const Scratch scratch;
    ASSERT_EQ(scratch.run(std::string("landen iterate -m 2 -n 11 --plot a.svg '") + integrand + "'")
                  .exit_code,
              0);
    EXPECT_EQ(scratch.run("grep -c '<circle' a.svg; grep -Ec 'nan|inf' a.svg; tail -n 1 a.svg").out,
              "12\n0\n</svg>\n")
        << integrand;
  }
}

}  // namespace
}  // namespace landen::testing
