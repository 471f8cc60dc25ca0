// Reading and writing files. Every failure is a std::system_error that names the file.
#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

namespace landen::io {

/// Standard output, or a file that appears whole on `commit` and otherwise stays as it was.
class Output {
 public:
  /// An empty path or "-" means standard output.
  explicit Output(const std::filesystem::path& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::string_view bytes);
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  std::filesystem::path target_;
  std::string temporary_;  // Empty when writing straight to a stream or device.
  std::FILE* stream_ = nullptr;
};

/// A file or standard input, read in pieces.
class Input {
 public:
  /// "-" means standard input.
  explicit Input(const std::filesystem::path& path);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input();

  /// Up to `limit` more bytes; fewer only at the end.
  std::string read(std::size_t limit);

 private:
  std::string name_;
  std::FILE* stream_;
};

std::string read_file(const std::filesystem::path& path);
void write_file(const std::filesystem::path& path, std::string_view bytes);

bool file_holds(const std::filesystem::path& path, std::string_view bytes);
/// Leaves an equal file untouched, so that nothing built from it is rebuilt.
void write_if_changed(const std::filesystem::path& path, std::string_view bytes);

/// Whether a killed `Output` can have left this file behind.
bool is_unfinished_file(const std::filesystem::path& path);

/// For a program that must end at once: removes the temporaries of every open `Output`.
void remove_unfinished_files();

}  // namespace landen::io
