#include "tools/output/run_files.hpp"

#include <algorithm>

#include "sim/engine/simulation.hpp"
#include "tools/experiment/workers/files.hpp"
#include "tools/experiment/workers/stage.hpp"
#include "tools/experiment/workers/workers.hpp"
#include "tools/formats/csv_writer.hpp"
#include "tools/formats/slotting_csv.hpp"
#include "tools/output/drawing_files.hpp"
#include "tools/output/output.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

constexpr int kTimeDecimals = 6;
constexpr int kMetreDecimals = 4;

template <class Tag>
void write_id(CsvWriter& csv, Id<Tag> id) {
  id.valid() ? csv.number(id.index()) : csv.empty();
}

void write_time(CsvWriter& csv, std::optional<Seconds> time) {
  time ? csv.number(time->count(), kTimeDecimals) : csv.empty();
}

class TraceCsv final : public TraceSink {
 public:
  TraceCsv(std::ostream& out, const Replication& replication) : csv_(out), replication_(replication) {
    csv_.row({"t", "agv", "event", "x", "y", "speed", "rack", "station", "order", "sku", "units"});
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
    row.sku.valid() ? csv_.number(row.units) : csv_.empty();
    csv_.end_row();
  }

 private:
  CsvWriter csv_;
  const Replication& replication_;
};

void write_order_records(std::ostream& out, std::span<const Order> orders, const ReplicationDetails& result) {
  CsvWriter csv(out);
  csv.row({"order", "lines", "station", "released_s", "done_s", "opened_s", "due_s"});
  for (const OrderId id : result.orders.ids()) {
    const Order& order = orders[id.index()];
    csv.text(order.name).number(order.lines.size());
    write_id(csv, result.orders[id].station);
    write_time(csv, result.orders[id].released);
    write_time(csv, result.orders[id].done);
    write_time(csv, result.orders[id].opened);
    write_time(csv, result.orders[id].deadline.due);
    csv.end_row();
  }
}

void write_days(std::ostream& out, const MethodResult& method, const RunResult& run) {
  CsvWriter csv(out);
  csv.row({"date", "orders", "lines", "on_time_share"});
  for (const DayOutcome& day : run.days_of(method)) {
    csv.text(date_text(day, run.has_dates())).number(day.orders).number(day.lines);
    day.share() ? csv.number(*day.share()) : csv.empty();
    csv.end_row();
  }
}

void write_convergence(std::ostream& out, const std::vector<ConvergencePoint>& points) {
  CsvWriter csv(out);
  csv.row({"iteration", "current_m", "best_m"});
  for (const ConvergencePoint& point : points) {
    csv.number(point.iteration).number(point.current.metres()).number(point.best.metres()).end_row();
  }
}

void write_work_list(std::ostream& out, const Reslotted& work, const Catalogue& catalogue,
                     const Floor& floor) {
  CsvWriter csv(out);
  csv.row({"step", "sku", "from_rack", "from_slot", "from_zone", "from_aisle", "from_position", "to_rack",
           "to_slot", "to_zone", "to_aisle", "to_position", "history_rack_moves", "history_distance_m"});
  const auto write_place = [&](RackId rack, SlotId id) {
    const Slot& slot = floor.slots[id];
    csv.number(rack.index()).number(id.index()).number(slot.zone).number(slot.aisle).number(slot.position);
  };
  std::size_t number = 0;
  for (const ReslotStep& step : work.steps) {
    ++number;
    for (const Relocation& move : step.relocations) {
      csv.number(number);
      move.sku.valid() ? csv.text(catalogue[move.sku].code) : csv.empty();
      write_place(move.from_rack, move.from_slot);
      write_place(move.to_rack, move.to_slot);
      csv.number(step.history.rack_moves).number(step.history.distance().metres()).end_row();
    }
  }
}

void save_method(const std::filesystem::path& folder, const MethodResult& method, const RunResult& run) {
  const Slotted& slotted = method.slotted;
  const Catalogue& catalogue = run.book.catalogue;
  std::filesystem::create_directory(folder);
  save_file(folder / "slotting.csv",
            [&](std::ostream& out) { write_slotting(out, slotted.slotting, catalogue, run.floor); });
  if (!slotted.convergence.empty()) {
    save_file(folder / "convergence.csv",
              [&](std::ostream& out) { write_convergence(out, slotted.convergence); });
  }
  if (slotted.work_list) {
    save_file(folder / "relocations.csv",
              [&](std::ostream& out) { write_work_list(out, *slotted.work_list, catalogue, run.floor); });
  }
  if (!run.was_replayed()) return;
  save_file(folder / "orders.csv",
            [&](std::ostream& out) { write_order_records(out, run.book.replayed(), method.details); });
  if (has_due_times(run.book.replayed(), run.scenario.simulation.service))
    save_file(folder / "days.csv", [&](std::ostream& out) { write_days(out, method, run); });
  const Seconds duration(method.performance.replications.front().values[MeasureId::kDuration].value());
  save_text(folder / "details.json",
            details_json_text(method.details, run.scenario.simulation.load, duration));
}

void write_stock(std::ostream& out, std::span<const RackStock> stock, const Replication& replication) {
  CsvWriter csv(out);
  csv.row({"rack", "sku", "bins", "capacity_units", "start_units", "end_units"});
  for (const RackStock& held : stock) {
    csv.number(held.rack.index()).text(replication.catalogue[held.sku].code);
    csv.number(std::ranges::count(replication.slotting.racks[held.rack].bins, held.sku));
    csv.number(held.capacity).number(held.start).number(held.end).end_row();
  }
}

void save_trace(const std::filesystem::path& folder, const Replication& replication,
                const MeasureValues& expected, const PolicyRegistry& policies, const Progress& progress) {
  ReplicationResult traced;
  save_file(folder / "trace.csv", [&](std::ostream& out) {
    TraceCsv trace(out, replication);
    traced = simulate(replication, &trace, progress, policies);
    if (traced.values[MeasureId::kDistance] != expected[MeasureId::kDistance] ||
        traced.values[MeasureId::kDuration] != expected[MeasureId::kDuration]) {
      throw RunError("the traced replay differs from the run; a policy must choose alike each time");
    }
  });
  if (!traced.stock.empty())
    save_file(folder / "stock.csv", [&](std::ostream& out) { write_stock(out, traced.stock, replication); });
}

}  // namespace

void save_run(const std::filesystem::path& folder, const RunResult& run) {
  save_text(folder / "floor.json", floor_json_text(run.floor));
  for (const MethodResult& method : run.methods) save_method(folder / method.name, method, run);
  save_text(folder / "summary.json", summary_json(run));
}

void save_traces(const std::filesystem::path& folder, const RunResult& run, const CallOptions& options) {
  const Distances distances(run.floor);
  std::vector<WorkerJob> jobs;
  jobs.reserve(run.methods.size());
  for (const MethodResult& method : run.methods) {
    jobs.push_back({method.name + ", trace", [&](const Progress& progress) {
                      save_trace(folder / method.name,
                                 {distances, run.book.catalogue, run.book.replayed(), method.slotted.slotting,
                                  run.scenario.simulation, run.scenario.seed},
                                 method.performance.replications.front().values, options.registry.policies,
                                 progress);
                      return std::string();
                    }});
  }
  run_in_workers(jobs, options.jobs, begin_stage(options, "Tracing"));
}

}  // namespace fishbone
