#include "tools/run/replicate.hpp"

#include "tools/formats/csv_writer.hpp"
#include "tools/run/drawing_files.hpp"
#include "tools/run/files.hpp"
#include "tools/run/replay_recorder.hpp"
#include "tools/run/workers.hpp"

namespace fishbone {
namespace {

constexpr int kTimeDecimals = 6;
constexpr int kMetreDecimals = 4;
constexpr Seconds kLongestReplay{600};
constexpr std::size_t kMostReplayRows = 40'000;

template <class Tag>
void write_id(CsvWriter& csv, Id<Tag> id) {
  id.valid() ? csv.number(id.index()) : csv.empty();
}

void write_time(CsvWriter& csv, std::optional<Seconds> time) {
  time ? csv.number(time->count(), kTimeDecimals) : csv.empty();
}

/// Writes trace.csv, and passes each row on.
class TraceCsv final : public TraceSink {
 public:
  TraceCsv(std::ostream& out, const Replication& replication, TraceSink& next)
      : csv_(out), replication_(replication), next_(next) {
    csv_.row({"t", "agv", "event", "x", "y", "speed", "rack", "station", "order", "sku"});
  }

  void write(const TraceRow& row) override {
    write_time(csv_, row.time);
    csv_.number(row.agv.index()).text(event_name(row.event));
    csv_.number(row.at.x, kMetreDecimals)
        .number(row.at.y, kMetreDecimals)
        .number(row.speed_mps, kMetreDecimals);
    write_id(csv_, row.rack);
    write_id(csv_, row.station);
    row.order.valid() ? csv_.text(replication_.orders[row.order.index()].name) : csv_.empty();
    row.sku.valid() ? csv_.text(replication_.catalogue[row.sku].code) : csv_.empty();
    csv_.end_row();
    next_.write(row);
  }

 private:
  CsvWriter csv_;
  const Replication& replication_;
  TraceSink& next_;
};

void write_order_records(std::ostream& out, std::span<const Order> orders, const ReplicationResult& result) {
  CsvWriter csv(out);
  csv.row({"order", "lines", "station", "released_s", "done_s"});
  for (const OrderId id : result.orders.ids()) {
    const Order& order = orders[id.index()];
    csv.text(order.name).number(order.lines.size());
    write_id(csv, result.orders[id].station);
    write_time(csv, result.orders[id].released);
    write_time(csv, result.orders[id].done);
    csv.end_row();
  }
}

RunFigures figures_of(const ReplicationResult& result) {
  // A forked process counts its CPU time from 0.
  return {result.measures, result.overloaded, result.warnings, process_cpu_seconds()};
}

}  // namespace

RunFigures replicate(const Replication& replication, const Progress& progress) {
  return figures_of(simulate(replication, nullptr, progress));
}

RunFigures replicate_in_detail(const Replication& replication, const std::filesystem::path& folder,
                               bool traced, const Progress& progress) {
  ReplayRecorder replay(replication.settings.fleet.agvs, kLongestReplay, kMostReplayRows);
  ReplicationResult result;
  if (traced) {
    save_file(folder / "trace.csv", [&](std::ostream& out) {
      TraceCsv trace(out, replication, replay);
      result = simulate(replication, &trace, progress);
    });
  } else {
    result = simulate(replication, &replay, progress);
  }
  RunFigures figures = figures_of(result);
  save_file(folder / "orders.csv",
            [&](std::ostream& out) { write_order_records(out, replication.orders, result); });
  save_text(folder / "details.json", details_json_text(result, replication.settings.load, replay));
  return figures;
}

}  // namespace fishbone
