// The one way from text to HTML. A template has no say in escaping: a value is escaped as it enters a View.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace tickmark::html {

/// HTML in which all text is already escaped.
struct Markup {
  std::string html;
};

/// The values that fill a template. As the subject of a section, empty text or markup is false.
class View {
 public:
  View();
  View(View&& other) noexcept;
  View& operator=(View&& other) noexcept;
  ~View();

  View& text(const char* name, std::string_view value);
  View& number(const char* name, std::size_t value);
  View& markup(const char* name, const Markup& value);
  View& flag(const char* name, bool value);
  View& list(const char* name, std::vector<View> items);
  /// A list whose items each have the one value "text".
  View& texts(const char* name, const std::vector<std::string>& items);

  /// Fills the Mustache template assets/NAME.html. Safe to call from several threads.
  [[nodiscard]] Markup render(std::string_view name) const;

 private:
  struct Data;
  std::unique_ptr<Data> data_;
};

enum class PageKind { student, index };

/// A whole document that holds its own styles and script, under a policy that lets nothing else load or run.
std::string page(PageKind kind, std::string_view title, const Markup& body);

/// Whether `content` came from page(), in any release.
bool is_our_page(std::string_view content);

}  // namespace tickmark::html
