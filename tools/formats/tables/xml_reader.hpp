#pragma once

#include <exception>
#include <memory>
#include <string_view>

#include "tools/formats/byte_source.hpp"

struct XML_ParserStruct;

namespace fishbone {

class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}
  /// Empty if there is none.
  std::string_view operator[](std::string_view name) const;

 private:
  const char** pairs_;
};

/// Names of elements and attributes come without their namespace prefix.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void open(std::string_view element, const XmlAttributes& attributes) = 0;
  virtual void close(std::string_view /*element*/) {}
  /// The text of one element may come in pieces.
  virtual void text(std::string_view /*piece*/) {}
};

/// Streams XML through Expat. Refuses a DOCTYPE, and with it all entities.
class XmlReader {
 public:
  /// Messages about faulty XML start with `complaint`.
  XmlReader(std::unique_ptr<ByteSource> source, XmlHandler& handler,
            const char* complaint = "the workbook is damaged");
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;
  ~XmlReader();

  /// Reads on until the handler calls pause(). False once all is read. Throws InputError, and what the
  /// handler does.
  bool read();
  void pause();
  /// These two say, from 1, where the element starts that the handler is being told of.
  std::size_t line() const;
  std::size_t column() const;

 private:
  /// No exception may pass through Expat, which is C.
  template <class Event>
  static void handle(void* reader, Event event);
  [[noreturn]] void fail(std::string_view cause) const;

  std::unique_ptr<ByteSource> source_;
  XmlHandler& handler_;
  const char* complaint_;
  XML_ParserStruct* parser_;
  std::exception_ptr error_;
  std::size_t depth_ = 0;
  std::size_t bytes_since_event_ = 0;
};

}  // namespace fishbone
