#include "review/routes.hpp"

#include "base/assets.hpp"
#include "base/diagnostics.hpp"
#include "review/api.hpp"
#include "scoring/review.hpp"

namespace tickmark {

const Assets& review_assets();

namespace {

HttpReply json_reply(int status, const Json& json) {
  // The library leaves a type with a charset uncompressed, and on loopback compressing only costs time.
  return {status, "application/json; charset=utf-8", json.dump(-1, ' ', false, Json::error_handler_t::replace)};
}

Json answer_query(Desk& desk, const std::string& name) {
  if (name == "class") return class_json(desk);
  if (name == "comments") return comments_json(desk);
  if (name == "attention") return attention_json(desk);
  const std::size_t slash = name.find('/');
  const std::string kind = name.substr(0, slash);
  if (kind != "student" && kind != "revealed") throw InputError("there is no such view");
  return student_json(desk, desk.student(name.substr(slash + 1)).result, kind == "revealed");
}

Json answer_change(Desk& desk, const std::string& name, const Json& change) {
  Json reply{{"message", make_change(desk, name, change)}};
  if (change.contains("student"))
    reply["student"] = student_json(desk, desk.student(change.at("student").get<std::string>()).result, false);
  return reply;
}

}  // namespace

HttpReply page_file(const std::string& path) {
  const std::string name = path.empty() ? "page.html" : path;
  for (const Assets::Entry& entry : review_assets().entries()) {
    if (entry.name != name) continue;
    const std::string type = name.ends_with(".js") ? "javascript" : (name.ends_with(".css") ? "css" : "html");
    return {200, "text/" + type + "; charset=utf-8", std::string(entry.content)};
  }
  return {404, "text/plain", "There is no such page.\n"};
}

HttpReply answer_api(Desk& desk, const HttpRequest& request) {
  const auto failure = [&](int status, std::string_view cause) {
    return json_reply(status, {{"error", desk.shown(cause)}});
  };
  const std::string name = request.path.substr(request.path.find('/') + 1);
  try {
    desk.refresh();
  } catch (const std::exception& error) {
    return failure(500, error.what());
  }
  try {
    return json_reply(
        200, request.is_post ? answer_change(desk, name, Json::parse(request.body)) : answer_query(desk, name));
  } catch (const Objection& objection) {
    return failure(400, objection.text());
  } catch (const InputError& error) {
    return failure(400, error.what());
  } catch (const Json::exception&) {
    return failure(400, "the request is not one that the page makes");
  } catch (const std::exception& error) {
    return failure(500, error.what());
  }
}

}  // namespace tickmark
