// As much of XML as files of data need. No entity is defined or fetched on a file's word.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace netopt {

/// Walks through the elements of a document, in their order. Names lose their prefixes. Text is decoded in place, so
/// all views last as long as the document. Throws `ReadError` where it is not well formed.
class XmlReader {
 public:
  XmlReader(const std::string& file, std::span<char> document) : file_(file), rest_(document) {}

  /// Enters the next child of the present element, or leaves that element and returns false if it has no more.
  bool enter_child();
  /// Leaves the present element, whatever is left of it.
  void leave();

  /// These three are of the element that was entered last. An attribute that it lacks is empty.
  [[nodiscard]] std::string_view name() const { return name_; }
  [[nodiscard]] std::string_view attribute(std::string_view name) const;
  [[nodiscard]] std::size_t line() const { return tag_line_; }

  /// The text up to the next tag, without the blanks around it.
  std::string_view read_text();

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  [[nodiscard]] std::string_view rest() const { return {rest_.data(), rest_.size()}; }
  std::span<char> take(std::size_t length);
  bool accept(std::string_view text);
  /// Takes the end too, but does not return it.
  std::span<char> take_until(std::string_view end);
  std::string_view take_name();
  void skip_blanks();
  bool skip_remark();
  void read_start_tag();
  void read_end_tag();
  /// Returns the end of what it has written, which is never longer than the text.
  char* decode(std::span<const char> text, char* out) const;

  const std::string& file_;
  std::span<char> rest_;
  std::size_t line_ = 1;
  std::size_t tag_line_ = 1;
  std::vector<std::string_view> open_;
  bool is_empty_element_ = false;
  std::string_view name_;
  std::vector<std::pair<std::string_view, std::string_view>> attributes_;
};

/// Whether the text is XML with a `graphml` element.
bool starts_graphml(std::string_view text);

}  // namespace netopt
