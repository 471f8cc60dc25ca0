#include "command/batch/stream.hpp"

#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

#include "command/batch/csv_output.hpp"
#include "workers.hpp"

namespace landen::command {
namespace {

// Each worker reads a block, integrates it, and waits for its turn to deliver. So the memory is
// one block for each worker, however long the table.
class Pipeline {
 public:
  using Deliver = std::function<void(const BlockResult&)>;

  Pipeline(RecordReader& reader, const Layout& layout, const Options& tolerance,
           const Deliver& deliver)
      : reader_(reader), layout_(layout), tolerance_(tolerance), deliver_(deliver) {}

  void work() {
    try {
      for (Block block; true;) {
        const std::size_t turn = read(block);
        if (block.records.empty()) return;
        BlockResult result = process_block(block, layout_, tolerance_);
        std::unique_lock lock(delivery_mutex_);
        turn_changed_.wait(lock, [&] { return delivered_ == turn || failed_; });
        if (failed_) return;
        show_first(result.prefix_note, noted_prefix_, result.messages);
        show_first(result.encoding_note, noted_encoding_, result.messages);
        deliver_(result);
        ++delivered_;
        turn_changed_.notify_all();
      }
    } catch (...) {
      const std::lock_guard lock(delivery_mutex_);
      failed_ = true;
      turn_changed_.notify_all();
      throw;
    }
  }

 private:
  static void show_first(const std::string& note, bool& was_shown, std::string& messages) {
    if (!note.empty() && !std::exchange(was_shown, true)) messages.insert(0, note);
  }

  std::size_t read(Block& block) {
    constexpr std::size_t most_bytes = 1 << 18;
    constexpr std::size_t most_records = 1024;
    block.text.clear();
    block.records.clear();
    const std::lock_guard lock(reading_mutex_);
    while (block.text.size() < most_bytes && block.records.size() < most_records) {
      const std::optional<Record> record = reader_.next(layout_.delimiter);
      if (!record) break;
      block.text += record->text;
      block.records.push_back({block.text.size(), record->line});
    }
    block.is_first = blocks_read_ == 0;
    return blocks_read_++;
  }

  RecordReader& reader_;
  const Layout& layout_;
  const Options& tolerance_;
  const Deliver& deliver_;
  std::mutex reading_mutex_;
  std::size_t blocks_read_ = 0;
  std::mutex delivery_mutex_;
  std::condition_variable turn_changed_;
  std::size_t delivered_ = 0;
  bool failed_ = false;
  bool noted_encoding_ = false;
  bool noted_prefix_ = false;
};

}  // namespace

void integrate_table(const Request& request, Source bytes,
                     const std::function<void(const BlockResult&)>& deliver) {
  const Options& tolerance = request.tolerance;
  if (!(tolerance.rel_tol >= 0 && tolerance.abs_tol >= 0 &&
        tolerance.rel_tol + tolerance.abs_tol > 0)) {
    throw std::invalid_argument(
        "--rel-tol and --abs-tol must not be negative, and one must be positive");
  }
  const JobRequest wanted(request);
  RecordReader reader(std::move(bytes));
  const char stated_mark = request.decimal_mark.empty()      ? '\0'
                           : request.decimal_mark == "comma" ? ','
                                                             : '.';
  const Layout layout = read_layout(reader, wanted, stated_mark);

  BlockResult heading;
  for (const std::string& note : layout.job.notes) heading.messages += "landen: " + note + "\n";
  for (const std::string& name : layout.header) {
    append_text_cell(heading.output, name);
    heading.output += ',';
  }
  heading.output += layout.has_imag ? "value,imag,error,status\n" : "value,error,status\n";
  deliver(heading);

  Pipeline pipeline(reader, layout, tolerance, deliver);
  detail::for_each_piece(
      detail::thread_count(tolerance.threads), tolerance.threads, {},
      [&](std::size_t /*worker*/, const detail::Poll& /*poll*/) { pipeline.work(); });
}

}  // namespace landen::command
