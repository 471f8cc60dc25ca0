#include "generator/archive/archive.hpp"

#include "generator/archive/manifest.hpp"
#include "generator/archive/sha256.hpp"
#include "generator/print/formula_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/process.hpp"

namespace landen::gen {
namespace {

using ::testing::ElementsAre;
using testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

class Archive : public ::testing::Test {
 protected:
  Archive() { build_archive(pairs, scratch / "a"); }

  std::vector<std::string> faults() const { return verify_archive(scratch / "a").faults; }
  void shell(const std::string& script) const {
    ASSERT_EQ(scratch.run("cd a && " + script).exit_code, 0);
  }

  template <class Change>
  void change_manifest(Change change) const {
    Manifest manifest = read_manifest(scratch.read("a/manifest.json"));
    change(manifest);
    scratch.write("a/manifest.json", print_manifest(manifest));
  }
  void match_manifest_to(const std::string& path) const {
    change_manifest([&](Manifest& manifest) {
      manifest.files[path] = FileSummary::of(scratch.read("a/" + path));
    });
  }

  testing::Scratch scratch;
  std::vector<Pair> pairs{{2, 2}, {4, 2}, {4, 3}};
};

TEST_F(Archive, IsSoundAndItsSumsAreRealSha256) {
  EXPECT_THAT(faults(), IsEmpty());
  for (const auto& [path, summary] : read_manifest(scratch.read("a/manifest.json")).files) {
    EXPECT_THAT(scratch.run("sha256sum a/" + path).out, StartsWith(summary.sha256));
  }
  for (const int size : {0, 55, 56, 64, 119, 120}) {  // Around the padding's edges.
    scratch.write("bytes", std::string(size, '\xE9'));
    EXPECT_THAT(scratch.run("sha256sum bytes").out, StartsWith(sha256(std::string(size, '\xE9'))));
  }
}

TEST_F(Archive, NamesEachMissingCutOrChangedFileEvenIfTheManifestAgrees) {
  for (const std::string path : {"formulas/p4_m3.json", "formulas/p4_m3.txt", "kernels/p4_m3.hpp",
                                 "pages/p4_m3.html", "index.html", "LICENSE"}) {
    const std::string whole = scratch.read("a/" + path);
    std::string changed = whole;
    changed[changed.find_last_of('2')] = '3';
    shell("rm " + path);
    EXPECT_THAT(faults(), ElementsAre(path + ": missing"));
    change_manifest([&](Manifest& manifest) { manifest.files.erase(path); });
    EXPECT_THAT(faults(), ElementsAre(path + ": missing"));
    for (const auto& [content, word] :
         {std::pair(whole.substr(0, whole.size() / 2), "cut"), {changed, "changed"}}) {
      scratch.write("a/" + path, whole);
      match_manifest_to(path);
      scratch.write("a/" + path, content);
      EXPECT_THAT(faults(), ElementsAre(StartsWith(path + ": " + word)));
      match_manifest_to(path);
      EXPECT_THAT(faults(), ElementsAre(StartsWith(path + ": ")));
    }
    scratch.write("a/" + path, whole);
    match_manifest_to(path);
  }
  EXPECT_THAT(faults(), IsEmpty());
}

TEST_F(Archive, FindsWrongMathematicsByTheDefinition) {
  shell(R"(sed -i 's/\["16", \[0, 4\]\]\]/["15", [0, 4]]]/' formulas/p4_m2.json &&
           sed -i 's/^j0 = 8/j0 = 9/' formulas/p4_m2.txt && sed -i 's/a0 \* b2/a0 * b1/' kernels/p4_m2.hpp)");
  for (const char* path : {"formulas/p4_m2.json", "formulas/p4_m2.txt", "kernels/p4_m2.hpp"})
    match_manifest_to(path);
  EXPECT_THAT(faults(), ElementsAre(StartsWith("formulas/p4_m2.json: H is wrong"),
                                    StartsWith("formulas/p4_m2.txt: J is wrong"),
                                    StartsWith("kernels/p4_m2.hpp: J is wrong")));
}

TEST_F(Archive, NamesAPairStruckFromTheManifest) {
  shell("rm */p4_m3.*");
  change_manifest([](Manifest& manifest) {
    manifest.pairs.pop_back();
    std::erase_if(manifest.files,
                  [](const auto& file) { return file.first.find("p4_m3") != std::string::npos; });
  });
  EXPECT_THAT(faults(), ::testing::Contains("formulas/p4_m3.json: missing"));
}

TEST_F(Archive, NamesWrongCountsAndABrokenManifest) {
  change_manifest([](Manifest& manifest) { ++manifest.pairs[0].h_terms; });
  EXPECT_THAT(faults(), ::testing::Contains(StartsWith("manifest.json: its term counts")));
  shell("truncate -s 100 manifest.json");
  EXPECT_THAT(faults(), ElementsAre(StartsWith("manifest.json: not a manifest")));
  shell("rm manifest.json");
  EXPECT_THAT(faults(), ElementsAre("manifest.json: missing"));
}

TEST_F(Archive, ReadsNothingOutsideItsFolder) {
  shell("mv LICENSE .. && ln -s ../LICENSE LICENSE && mv kernels .. && ln -s ../kernels kernels");
  change_manifest(
      [&](Manifest& manifest) { manifest.files["../LICENSE"] = manifest.files["LICENSE"]; });
  EXPECT_THAT(faults(),
              ::testing::IsSupersetOf({"../LICENSE: in the manifest, but not part of the archive",
                                       "LICENSE: a link or device, not a plain file",
                                       "kernels/p2_m2.hpp: missing"}));
}

TEST_F(Archive, RefusesANewerFormatByName) {
  shell(R"(sed -i 's/"format": 1/"format": 2/' formulas/p2_m2.json)");
  EXPECT_THAT(testing::refusal([&] { faults(); }), HasSubstr("formulas/p2_m2.json is in format 2"));
  scratch.write("a/manifest.json", R"({"format": 7})");
  EXPECT_THAT(testing::refusal([&] { faults(); }), HasSubstr("manifest.json is in format 7"));
}

TEST_F(Archive, ResumesAndRepairsToTheSameBytes) {
  shell(
      "cp -r . ../whole && rm manifest.json kernels/p2_m2.hpp && truncate -s 9 formulas/p4_m2.json "
      "&& touch pages/.1-0.unfinished");
  EXPECT_EQ(build_archive(pairs, scratch / "a"), 1U);
  EXPECT_EQ(scratch.run("diff -r a whole").exit_code, 0);
}

TEST_F(Archive, LeavesAFolderWithOtherFilesAlone) {
  scratch.write("LICENSE", "mine");
  EXPECT_THAT(testing::refusal([&] { build_archive(pairs, scratch / ""); }),
              HasSubstr("not part of this archive"));
  EXPECT_EQ(scratch.read("LICENSE"), "mine");
}

// Every release must pass this unchanged: it is what format 1, edition 1 wrote.
TEST(ReleasedArchive, StillVerifies) {
  const Verdict verdict = verify_archive(LANDEN_SOURCE_DIR "/tests/generator/archive-format-1");
  EXPECT_THAT(verdict.faults, IsEmpty());
  EXPECT_EQ(verdict.pairs, 1U);
}

}  // namespace
}  // namespace landen::gen
