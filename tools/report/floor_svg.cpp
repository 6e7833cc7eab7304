#include <fmt/format.h>

#include "tools/report/floor_drawing.hpp"

// In metres, with y negated since it points down in SVG.
namespace fishbone {
namespace {

std::string svg_strokes(const std::vector<Segment>& segments, const char* colour, double width) {
  std::string path;
  for (const auto& [x1, y1, x2, y2] : segments) path += fmt::format("M{:g} {:g}L{:g} {:g}", x1, -y1, x2, -y2);
  return fmt::format("<path d='{}' fill='none' stroke='{}' stroke-width='{:g}' stroke-linecap='round'/>\n",
                     path, colour, width);
}

std::string svg_square(Point at, double side, const std::string& colour) {
  return fmt::format("<rect x='{0:g}' y='{1:g}' width='{2:g}' height='{2:g}' fill='{3}'/>\n", at.x - side / 2,
                     -at.y - side / 2, side, colour);
}

std::string svg_text(Point at, double size, const std::string& text, const char* style) {
  // Scaled down from a usual size, since some viewers round small font sizes.
  return fmt::format(
      "<text transform='translate({:g} {:g}) scale({:g})' y='3.5' font-size='10' {}>{}</text>\n", at.x, -at.y,
      size / 10, style, text);
}

std::string svg_disc(Point at, double radius, const char* colour) {
  return fmt::format("<circle cx='{:g}' cy='{:g}' r='{:g}' fill='{}'/>\n", at.x, -at.y, radius, colour);
}

std::string svg_badge(Point at, double pitch_m, const std::string& text, const char* colour) {
  return svg_disc(at, 0.65 * pitch_m, colour) +
         svg_text(at, 0.8 * pitch_m, text, "text-anchor='middle' fill='white'");
}

std::string heat_colour(double heat) {
  const auto mix = [&](double pale, double dark) {
    return std::lround(std::lerp(pale, dark, std::sqrt(heat)));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", mix(214, 6), mix(230, 50), mix(244, 120));
}

/// `ground` is drawn first, under all else.
std::string svg_plan(const FloorDrawing& floor, const std::string& ground,
                     const std::vector<DrawnRack>& racks, const std::string& caption) {
  const auto [left, bottom, right, top] = floor.bounds;
  const double pitch = floor.pitch_m;
  const double width = right - left + 6 * pitch;
  const double font = width / 50;
  const double footer_y = bottom - pitch - font;
  const double height = top + 2 * pitch - footer_y + 3 * font;
  std::string svg = fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='{:g} {:g} {:g} {:g}' width='160mm' height='{:g}mm' "
      "font-family='sans-serif'>\n",
      left - 3 * pitch, -top - 2 * pitch, width, height, 160 * height / width);
  svg += ground;
  svg +=
      svg_strokes(floor.roads, "#aab4be", 0.12 * pitch) + svg_strokes(floor.arrows, "#3d4a57", 0.12 * pitch);
  for (const Slot& slot : floor.slots)
    svg += svg_square(slot.at, racks.empty() ? floor.rack_m : 0.3 * pitch, "#c9d3dc");
  for (const DrawnRack& rack : racks)
    svg += svg_square(floor.slots[rack.slot].at, floor.rack_m, heat_colour(rack.heat));
  for (std::size_t i = 0; i < floor.pickers.size(); ++i)
    svg += svg_badge(floor.pickers[i], pitch, std::to_string(i), "#009e73");
  for (std::size_t i = 0; i < floor.refillers.size(); ++i)
    svg += svg_badge(floor.refillers[i], pitch, std::to_string(floor.pickers.size() + i), "#8e44ad");
  for (const Point charger : floor.chargers) svg += svg_badge(charger, pitch, "C", "#8a6100");
  svg += svg_badge(floor.home, pitch, "H", "#3d4a57");
  const double bar_m = std::pow(10, std::floor(std::log10(width / 2)));
  svg += svg_strokes({{left, footer_y, left + bar_m, footer_y}}, "black", font / 8);
  svg += svg_text({left + bar_m + font / 2, footer_y}, font, fmt::format("{:g} m", bar_m), "");
  return svg + svg_text({left, footer_y - 1.6 * font}, font, caption, "") + "</svg>\n";
}

std::string station_colours(const FloorDrawing& floor) {
  return floor.refillers.empty() ? "Picking stations are green"
                                 : "Picking stations are green and refill stations purple";
}

}  // namespace

std::string floor_svg(const FloorDrawing& floor, const std::vector<DrawnRack>& racks,
                      const std::string& caption) {
  return svg_plan(floor, "", racks, caption);
}

std::string floor_svg(const FloorDrawing& floor) {
  const bool is_one_row = floor.has_driving_order && floor.refillers.empty();
  return svg_plan(
      floor, "", {},
      (is_one_row ? "Stations are numbered in driving order" : station_colours(floor)) + "; H is home");
}

std::string floor_with_bays_svg(const FloorDrawing& floor) {
  std::string bays;
  for (const Point place : floor.bay_places) bays += svg_disc(place, 0.4 * floor.pitch_m, "#cdebe2");
  for (const Point place : floor.pick_places) bays += svg_disc(place, 0.4 * floor.pitch_m, "#66c5ab");
  return svg_plan(floor, bays, {}, station_colours(floor) + "; dots are places in bays, and H is home");
}

}  // namespace fishbone
