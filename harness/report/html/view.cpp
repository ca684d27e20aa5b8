#include "report/html/view.hpp"

#include <fmt/format.h>

#include <kainjow/mustache.hpp>
#include <map>

#include "base/assets.hpp"
#include "base/errors.hpp"
#include "base/escape.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"

namespace tickmark {

const Assets& report_assets();

namespace html {
namespace {

namespace mustache = kainjow::mustache;
using Templates = std::map<std::string_view, mustache::mustache>;

constexpr std::string_view kTemplateSuffix = ".html";

Templates parse_templates() {
  Templates templates;
  for (auto [name, content] : report_assets().entries()) {
    if (!name.ends_with(kTemplateSuffix)) continue;
    // Indentation is for whoever reads the template, and would be repeated in every row of every page.
    std::string compact;
    for (const std::string_view line : split_lines(content)) compact.append(trim(line)) += '\n';
    mustache::mustache parsed(std::string(trim(compact)));
    if (!parsed.is_valid()) throw HarnessError(fmt::format("the template {}: {}", name, parsed.error_message()));
    parsed.set_custom_escape([](const std::string& escaped_already) { return escaped_already; });
    name.remove_suffix(kTemplateSuffix.size());
    templates.emplace(name, std::move(parsed));
  }
  return templates;
}

/// How a Content-Security-Policy permits one inline style or script: by its SHA-256 in base 64.
std::string policy_source(std::string_view content) { return fmt::format("'sha256-{}'", sha256_base64(content)); }

/// What all pages of one kind share.
struct Frame {
  Frame(std::string_view own_style, std::string_view own_script)
      : style{std::string(report_assets().get("page.css")).append(own_style)},
        script{std::string(own_script)},
        policy{fmt::format("default-src 'none'; base-uri 'none'; form-action 'none'; style-src {}; script-src {}",
                           policy_source(style.html), own_script.empty() ? "'none'" : policy_source(own_script))} {}

  Markup style;
  Markup script;
  Markup policy;
};

}  // namespace

struct View::Data {
  mustache::data values;
};

View::View() : data_(std::make_unique<Data>()) {}
View::View(View&& other) noexcept = default;
View& View::operator=(View&& other) noexcept = default;
View::~View() = default;

View& View::text(const char* name, std::string_view value) { return markup(name, {escape_html(value)}); }

View& View::number(const char* name, std::size_t value) { return markup(name, {std::to_string(value)}); }

View& View::markup(const char* name, const Markup& value) {
  data_->values[name] = value.html.empty() ? mustache::data(false) : mustache::data(value.html);
  return *this;
}

View& View::flag(const char* name, bool value) {
  data_->values[name] = mustache::data(value);
  return *this;
}

View& View::list(const char* name, std::vector<View> items) {
  mustache::list values;
  values.reserve(items.size());
  for (View& item : items) values.push_back(std::move(item.data_->values));
  data_->values[name] = mustache::data(values);
  return *this;
}

View& View::texts(const char* name, const std::vector<std::string>& items) {
  std::vector<View> views(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) views[i].text("text", items[i]);
  return list(name, std::move(views));
}

Markup View::render(std::string_view name) const {
  // Rendering is not const, but changes a template only through partials and lambdas, which no View can hold.
  static Templates templates = parse_templates();
  Markup filled;
  templates.at(name).render(
      data_->values, mustache::mustache::render_handler([&](const std::string& piece) { filled.html += piece; }));
  return filled;
}

std::string page(PageKind kind, std::string_view title, const Markup& body) {
  static const Frame student(report_assets().get("student.css"), "");
  static const Frame index(report_assets().get("index.css"), report_assets().get("index.js"));
  const Frame& frame = kind == PageKind::student ? student : index;
  View view;
  view.text("title", title).markup("body", body);
  view.markup("policy", frame.policy).markup("style", frame.style).markup("script", frame.script);
  return view.render("page").html + '\n';
}

bool is_our_page(std::string_view content) {
  return contains(content, R"(<meta name="generator" content="tickmark">)");
}

}  // namespace html
}  // namespace tickmark
