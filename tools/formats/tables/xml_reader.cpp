#include "tools/formats/tables/xml_reader.hpp"

#include <expat.h>
#include <fmt/format.h>

#include "sim/warehouse/error.hpp"
#include "tools/formats/tables/limits.hpp"

namespace fishbone {
namespace {

constexpr std::size_t kDeepestXml = 100;
constexpr std::size_t kXmlChunkBytes = std::size_t{1} << 16;

std::string_view local_name(std::string_view name) {
  return name.substr(name.rfind(':') + 1);
}

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == name) return pair[1];
  }
  return {};
}

template <class Event>
void XmlReader::handle(void* reader, Event event) {
  XmlReader& self = *static_cast<XmlReader*>(reader);
  if (self.error_) return;
  self.bytes_since_event_ = 0;
  try {
    event(self);
  } catch (...) {
    self.error_ = std::current_exception();
    XML_StopParser(self.parser_, XML_FALSE);
  }
}

XmlReader::XmlReader(std::unique_ptr<ByteSource> source, XmlHandler& handler, const char* complaint)
    : source_(std::move(source)),
      handler_(handler),
      complaint_(complaint),
      parser_(XML_ParserCreate(nullptr)) {
  if (parser_ == nullptr) throw std::bad_alloc();
  XML_SetUserData(parser_, this);
  XML_SetStartElementHandler(parser_, [](void* reader, const char* name, const char** attributes) {
    handle(reader, [&](XmlReader& self) {
      if (++self.depth_ > kDeepestXml) self.fail("nested too deeply");
      self.handler_.open(local_name(name), XmlAttributes(attributes));
    });
  });
  XML_SetEndElementHandler(parser_, [](void* reader, const char* name) {
    handle(reader, [&](XmlReader& self) {
      --self.depth_;
      self.handler_.close(local_name(name));
    });
  });
  XML_SetCharacterDataHandler(parser_, [](void* reader, const char* text, int length) {
    handle(reader, [&](XmlReader& self) { self.handler_.text({text, static_cast<std::size_t>(length)}); });
  });
  XML_SetStartDoctypeDeclHandler(parser_, [](void* reader, const char*, const char*, const char*, int) {
    handle(reader, [](XmlReader& self) { self.fail("it has a DOCTYPE"); });
  });
}

XmlReader::~XmlReader() {
  XML_ParserFree(parser_);
}

void XmlReader::pause() {
  XML_StopParser(parser_, XML_TRUE);
}

// Expat 2.9 deprecates the older two.
#if XML_MAJOR_VERSION * 100 + XML_MINOR_VERSION >= 209
constexpr auto kXmlLineOf = XML_GetCurrentLineNumber64;
constexpr auto kXmlColumnOf = XML_GetCurrentColumnNumber64;
#else
constexpr auto kXmlLineOf = XML_GetCurrentLineNumber;
constexpr auto kXmlColumnOf = XML_GetCurrentColumnNumber;
#endif

std::size_t XmlReader::line() const {
  return kXmlLineOf(parser_);
}

std::size_t XmlReader::column() const {
  return kXmlColumnOf(parser_) + 1;
}

bool XmlReader::read() {
  for (;;) {
    XML_ParsingStatus state;
    XML_GetParsingStatus(parser_, &state);
    XML_Status status = XML_STATUS_OK;
    if (state.parsing == XML_SUSPENDED) {
      status = XML_ResumeParser(parser_);
    } else if (state.parsing == XML_FINISHED) {
      return false;
    } else {
      const std::string_view chunk = source_->peek(1).substr(0, kXmlChunkBytes);
      source_->skip(chunk.size());
      bytes_since_event_ += chunk.size();
      if (bytes_since_event_ > 4 * limits::kRowBytes) fail("a tag is too long");
      status =
          XML_Parse(parser_, chunk.data(), static_cast<int>(chunk.size()), static_cast<int>(chunk.empty()));
    }
    if (error_) std::rethrow_exception(error_);
    if (XML_GetErrorCode(parser_) == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    if (status == XML_STATUS_ERROR) fail(XML_ErrorString(XML_GetErrorCode(parser_)));
    if (status == XML_STATUS_SUSPENDED) return true;
  }
}

void XmlReader::fail(std::string_view cause) const {
  throw InputError(
      fmt::format("{}: {}: {} (line {} of its XML)", source_->name(), complaint_, cause, line()));
}

}  // namespace fishbone
