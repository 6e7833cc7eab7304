#pragma once

#include <map>
#include <string>

// Makes packed files in memory, for the tests and the fuzz targets.
namespace fishbone {

std::string gzipped(const std::string& bytes);
/// From part names to their content.
std::string zipped(const std::map<std::string, std::string>& parts, bool deflate = true);

/// The XML inside the main elements of an xlsx file's parts.
struct WorkbookXml {
  /// By name: the rows.
  std::map<std::string, std::string> sheets;
  std::string shared_strings;
  std::string styles;
  std::string properties;
};

std::map<std::string, std::string> workbook_parts(const WorkbookXml& xml);

}  // namespace fishbone
