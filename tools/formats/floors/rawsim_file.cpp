#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/layout_generators.hpp"
#include "tools/formats/floors/rawsim_floor.hpp"
#include "tools/formats/tables/text.hpp"
#include "tools/formats/tables/xml_reader.hpp"

namespace fishbone {
namespace {

using Number = RawsimFile::Number;

constexpr std::size_t kMostPathsAWaypoint = 16;
constexpr std::size_t kMostQueuePlaces = 1000;
constexpr std::size_t kMostStationsRead = 10'000;
constexpr std::size_t kMostFaults = 1000;
constexpr std::size_t kMostNumberBytes = 1000;
constexpr double kFurthestM = 1e6;

class InstanceReader : public XmlHandler {
 public:
  InstanceReader(std::string xml, const std::string& name)
      : name_(name),
        xml_(memory_bytes(std::move(xml), name), *this, "this is not a whole RAWSim-O instance") {}

  RawsimFile read() {
    xml_.read();
    std::vector<MapFault> obstacles;
    if (tiers_.size() > 1)
      obstacles.push_back(
          {tiers_[1],
           fmt::format("the site has {} tiers, and Fishbone cannot represent several tiers", tiers_.size())});
    if (elevator_)
      obstacles.push_back({*elevator_, "the site has an elevator, and Fishbone cannot represent elevators"});
    refuse_faults(std::move(obstacles), name_);
    return std::move(file_);
  }

 private:
  FilePlace place() const {
    return {static_cast<std::uint32_t>(xml_.line()), static_cast<std::uint32_t>(xml_.column())};
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("{}:{}:{}: {}", name_, xml_.line(), xml_.column(), cause));
  }

  void check_count(std::size_t count, std::size_t most, const char* what) const {
    if (count >= most) fail(fmt::format("this is over the limit of {} {}", counted(most), what));
  }

  void blame(std::string cause) {
    if (file_.faults.size() < kMostFaults) file_.faults.push_back({place(), std::move(cause)});
  }

  template <class T>
  T parsed(std::string_view text, std::string_view what) {
    text = trimmed(text);
    T value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool is_near = std::is_integral_v<T> || std::abs(static_cast<double>(value)) <= kFurthestM;
    if (error == std::errc() && end == text.data() + text.size() && is_near) return value;
    blame(fmt::format("{} is {}, and must be a {}", what, text.empty() ? "missing" : shown(text),
                      std::is_integral_v<T> ? "whole number" : "number of metres with a decimal point"));
    return {};
  }

  bool flag(const XmlAttributes& attributes, const char* name) {
    const std::string text = upper_case(trimmed(attributes[name]));
    if (text == "TRUE" || text == "1") return true;
    if (text != "FALSE" && text != "0" && !text.empty())
      blame(fmt::format("{} is {}, and must be true or false", name, shown(attributes[name])));
    return false;
  }

  void add_waypoint(const XmlAttributes& attributes) {
    check_count(file_.waypoints.size(), kMaxCells, "waypoints");
    const auto station = [&](const char* name) {
      return attributes[name].empty() ? RawsimFile::kNone : parsed<Number>(attributes[name], name);
    };
    file_.waypoints.push_back(
        {.id = parsed<Number>(attributes["ID"], "ID"),
         .at = {parsed<double>(attributes["X"], "X"), parsed<double>(attributes["Y"], "Y")},
         .place = place(),
         .picking_station = station("OutputStation"),
         .refill_station = station("InputStation"),
         .is_slot = flag(attributes, "PodStorageLocation"),
         .is_in_queue = flag(attributes, "IsQueueWaypoint")});
  }

  /// The third level of the file has its things: bots, pods, stations and so on.
  void open_thing(std::string_view element, const XmlAttributes& attributes) {
    thing_ = element;
    if (element == "Waypoint") {
      add_waypoint(attributes);
    } else if (is_station()) {
      check_count(file_.stations.size(), kMostStationsRead, "stations");
      file_.stations.push_back({parsed<Number>(attributes["ID"], "ID"), element == "InputStation", place()});
    } else if (element == "Tier") {
      check_count(tiers_.size(), kMostStationsRead, "tiers");
      tiers_.push_back(place());
    } else if (element == "Elevator" && !elevator_) {
      elevator_ = place();
    }
    file_.bots += element == "Bot" ? 1 : 0;
    file_.pods += element == "Pod" ? 1 : 0;
  }

  bool is_station() const { return thing_ == "InputStation" || thing_ == "OutputStation"; }

  void open(std::string_view element, const XmlAttributes& attributes) override {
    if (++depth_ == 1 && element != "Instance")
      fail(fmt::format("this XML holds a {}, and a RAWSim-O floor holds an Instance", shown(element)));
    if (depth_ == kThingDepth) open_thing(element, attributes);
    text_.clear();
  }

  void text(std::string_view piece) override {
    if (depth_ == kListItemDepth) text_ += piece.substr(0, kMostNumberBytes - text_.size());
  }

  void close(std::string_view element) override {
    if (depth_-- != kListItemDepth) return;
    if (thing_ == "Waypoint" && element == "Waypoint") {
      std::vector<Number>& paths = file_.waypoints.back().paths;
      check_count(paths.size(), kMostPathsAWaypoint, "paths from a waypoint");
      paths.push_back(parsed<Number>(text_, "the end of a path"));
    } else if (is_station() && element.starts_with("Queue")) {
      std::vector<Number>& queue = file_.stations.back().queue;
      check_count(queue.size(), kMostQueuePlaces, "places in a queue");
      // Newer files write the station's waypoint and a slash in front.
      queue.push_back(
          parsed<Number>(std::string_view(text_).substr(text_.find('/') + 1), "a place of the queue"));
    }
  }

  static constexpr int kThingDepth = 3;
  static constexpr int kListItemDepth = 5;

  std::string name_;
  XmlReader xml_;
  RawsimFile file_;
  std::vector<FilePlace> tiers_;
  std::optional<FilePlace> elevator_;
  int depth_ = 0;
  std::string thing_;
  std::string text_;
};

}  // namespace

RawsimFile read_rawsim_file(std::string xml, const std::string& name) {
  // The declaration may name the encoding that the text has been decoded from. Blanks keep the columns.
  if (const std::size_t start = xml.find("<?xml"); start == xml.find('<') && start != std::string::npos) {
    const std::size_t end = xml.find("?>", start);
    for (std::size_t at = start; end != std::string::npos && at < end + 2; ++at)
      xml[at] = xml[at] == '\n' ? '\n' : ' ';
  }
  return InstanceReader(std::move(xml), name).read();
}

}  // namespace fishbone
