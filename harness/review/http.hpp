// The web server. Only http.cpp includes cpp-httplib, which is slow to compile.
#pragma once

#include <functional>
#include <string>

namespace tickmark {

struct HttpRequest {
  bool is_post = false;
  /// After the token: "" for the page itself, "page.css", "api/class".
  std::string path;
  std::string body;
};

struct HttpReply {
  int status = 200;
  std::string type;
  std::string body;
};

/// Listens on 127.0.0.1 until SIGINT, SIGTERM or SIGHUP, which must be blocked in every thread by `StopSignals`. Port 0
/// means a usual one if that is free, and else any. `on_ready` gets the address, which holds a new secret token.
/// `answer` is called from several threads, and only for requests with that token and our own Host and Origin.
/// Throws InputError if the port cannot be used.
void serve_on_loopback(int port, const std::function<void(const std::string&)>& on_ready,
                       const std::function<HttpReply(const HttpRequest&)>& answer);

/// Holds those signals back from this thread, and from any that it starts, for as long as it lives.
class StopSignals {
 public:
  StopSignals();
  ~StopSignals();
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;
};

/// 32 hex digits that nobody can guess.
std::string random_token();

}  // namespace tickmark
