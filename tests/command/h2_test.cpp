// The forms of a system and its band, as a user of `landen h2` gives them.
#include <nlohmann/json.hpp>

#include "tests/support/checks.hpp"
#include "tests/support/process.hpp"

namespace landen::testing {
namespace {

std::string norm(const Scratch& folder, const std::string& arguments) {
  const Run result = folder.run("landen h2 --digits 15 --json " + arguments);
  EXPECT_EQ(result.err, "") << arguments;
  return nlohmann::json::parse(result.out)["value"];
}

TEST(NormCommand, TakesEachForm) {
  const Scratch folder;
  for (const auto& [arguments, value] :
       {std::pair("-A '[0 1; -4 -0.4]' -B '[0; 1]' -C '[4 0]'", "2.23606797749979"),
        {"-A 'array([[0., 1.],\n [-4., -0.4]])' -B 'array([0, 1])' -C '[[4, 0]]' -D 0",
         "2.23606797749979"},
        {"-A '[-1 2 0; -2 -1 0.5; 0 0 -30]' -B '[1 0; 0 2; 1 1]' -C '[1 0 1; 0 3 -1]'",
         "3.68996281299861"},
        {"-A '[0.5 0.25; -0.3 0.8]' -B '[1; 0]' -C '[0.2 -1]' -D '[2]' --discrete",
         "2.15182507827519"},
        {"-A -k -B -1 -C k --set k=8", "2.00000000000000"},
        {"--taps --num 1,0.5,0.25,0.1 --den 1,-0.5", "1.69213868619961"},
        {"--taps --num '[3 4]'", "5.00000000000000"},
        {"--sos '[1 2 1 1 -1.2 0.5; 1 -1 0 1 0.25 0]'", "3.03964416004872"},
        {"'1/(1+s/100)' --from 20 --to 300", "5.78576407626021"},
        {"'(s+1)/(s+2)' --from 0 --to 1", "0.311342993671193"},
        {"--discrete '(1-z^-1)^2/(1-0.5z^-1)' --to pi/16", "0.00837513885161023"}}) {
    EXPECT_EQ(norm(folder, arguments), value);
  }
}

TEST(NormCommand, ReadsMatricesFromFiles) {
  const Scratch folder;
  folder.write("a.txt", "# savetxt\n0.0e+00 1.0e+00\n-4.0e+00 -4.0e-01\n");
  folder.write("B", "0\r\n1\r\n");
  folder.write("c 1.csv", "4,0");
  folder.write("0", "1 2\n3");
  EXPECT_EQ(norm(folder, "-A a.txt -B B -C 'c 1.csv' -D 0"), "2.23606797749979");
  EXPECT_EQ(norm(folder, "-A - -B B -C '4 0' <a.txt"), "2.23606797749979");
  folder.write("taps.txt", std::string("\xFF\xFE"
                                       "3\0\n\0"
                                       "4\0",
                                       8));
  EXPECT_EQ(norm(folder, "--taps --num taps.txt"), "5.00000000000000");
  EXPECT_THAT(folder.run("landen h2 --taps --num a.txt").err, HasSubstr("not 2×2"));
  EXPECT_THAT(folder.run("landen h2 --sos ./0").err, HasSubstr("--sos ./0: row 2"));
}

TEST(NormCommand, WarnsOfAnUnstableModeThatCancels) {
  const auto result = testing::run("landen h2 -A '[-2 0; 0 3]' -B '[1; 0]' -C '[2 1]' --digits 3");
  EXPECT_EQ(result.out, "1.00\nsquared (noise gain): 1.00\n");
  EXPECT_THAT(result.err, HasSubstr("not internally stable"));
}

TEST(NormCommand, SaysThatAZeroIsNotExact) {
  EXPECT_THAT(testing::run("landen h2 '(exp(1)*exp(sqrt(2))-exp(1+sqrt(2)))/(s+1)'").err,
              HasSubstr("zero to within 1e-"));
  EXPECT_EQ(testing::run("landen h2 '0/(s+1)'").err, "");
}

TEST(NormCommand, SaysWhatIsWrongWithASystem) {
  for (const auto& [arguments, code, message] :
       {std::tuple("-A '[0 1; 4 -0.4]' -B '[0; 1]' -C '[4 0]'", 3, "unstable"),
        {"-A '[0 1; -4 -0.4]' -B '[0; 1; 2]' -C '[4 0]'", 2, "A is 2×2 and B is 3×1"},
        {"-A -1 -C 1", 2, "-B is missing"},
        {"-A -1 -B '[1 2; 3]' -C 1", 2, "-B: row 2"},
        {"-A absent.txt -B 1 -C 1", 1, "absent.txt"},
        {"--sos data/absent", 1, "data/absent"},
        {"1/s -A -1 -B 1 -C 1", 2, "one form"},
        {"", 2, "one form"},
        {"--taps 1/z", 2, "--num"},
        {"--sos '[1 2 3]'", 2, "six"},
        {"'1/(s+1)' --from 2 --to 1", 2, "above"}}) {
    const auto result = testing::run(std::string("landen h2 ") + arguments);
    EXPECT_EQ(result.exit_code, code) << arguments;
    EXPECT_THAT(result.err, HasSubstr(message));
    EXPECT_EQ(result.out, "");
  }
}

}  // namespace
}  // namespace landen::testing
