// Scratch folders, and shell commands run inside them.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace landen::testing {

struct Run {
  int exit_code;
  std::string out;
  std::string err;
};

class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::filesystem::path operator/(const std::filesystem::path& name) const {
    return folder_ / name;
  }
  std::string read(const std::string& name) const;
  void write(const std::string& name, std::string_view bytes) const;

  /// Runs a shell script in this folder, with the built commands first on the PATH.
  Run run(const std::string& script) const;

 private:
  std::filesystem::path folder_;
};

/// The same in a fresh folder.
inline Run run(const std::string& script) { return Scratch().run(script); }

}  // namespace landen::testing
