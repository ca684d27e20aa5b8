#include "review/http.hpp"

#include <fmt/format.h>
#include <httplib.h>

#include <csignal>
#include <future>
#include <random>

#include "base/errors.hpp"
#include "base/hash.hpp"

namespace tickmark {
namespace {

constexpr const char* kLoopback = "127.0.0.1";
constexpr std::size_t kLargestRequest = std::size_t{4} << 20;

sigset_t stop_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&signals, signal);
  return signals;
}

int bind_port(httplib::Server& server, int port) {
  // The library's default is SO_REUSEPORT, under which two markers' servers would share one port's requests.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  if (port != 0) {
    if (server.bind_to_port(kLoopback, port)) return port;
    throw InputError(fmt::format("--port {} is in use or not permitted; choose another, or leave it out", port));
  }
  // A browser keeps unsaved text for each port, so a server that is started again should get the same one.
  constexpr int kUsualPort = 8340;
  for (port = kUsualPort; port < kUsualPort + 10; ++port) {
    if (server.bind_to_port(kLoopback, port)) return port;
    // After a failure, newer releases of the library refuse every port until they are stopped.
    server.stop();
  }
  port = server.bind_to_any_port(kLoopback);
  if (port <= 0) throw_system_error("listen on", kLoopback);
  return port;
}

/// Another site can point its own name at this machine, and can send requests here from a marker's browser.
bool is_from_our_page(const httplib::Request& request, int port) {
  const std::string host = request.get_header_value("Host");
  if (host != fmt::format("{}:{}", kLoopback, port) && host != fmt::format("localhost:{}", port)) return false;
  return !request.has_header("Origin") || request.get_header_value("Origin") == "http://" + host;
}

}  // namespace

StopSignals::StopSignals() {
  const sigset_t signals = stop_signals();
  ::pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

StopSignals::~StopSignals() {
  const sigset_t signals = stop_signals();
  ::pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
}

std::string random_token() {
  std::random_device random("/dev/urandom");
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", random(), random(), random(), random());
}

void serve_on_loopback(int port, const std::function<void(const std::string&)>& on_ready,
                       const std::function<HttpReply(const HttpRequest&)>& answer) {
  httplib::Server server;
  server.set_tcp_nodelay(true).set_keep_alive_timeout(1).set_payload_max_length(kLargestRequest);
  server.set_default_headers({{"Content-Security-Policy",
                               "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
                               "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"Referrer-Policy", "same-origin"},
                              {"Cache-Control", "no-store"}});
  port = bind_port(server, port);
  const std::string prefix = '/' + random_token() + '/';
  const auto handle = [&](const httplib::Request& request, httplib::Response& response) {
    // Comparing hashes takes no longer for a better guess.
    const bool permitted =
        is_from_our_page(request, port) && sha256(request.path.substr(0, prefix.size())) == sha256(prefix);
    const HttpReply reply =
        permitted ? answer({request.method == "POST", request.path.substr(prefix.size()), request.body})
                  : HttpReply{403, "text/plain", "Open the whole address that \"tickmark review\" printed.\n"};
    response.status = reply.status;
    response.set_content(reply.body, reply.type);
  };
  server.Get(".*", handle).Post(".*", handle);
  on_ready(fmt::format("http://{}:{}{}", kLoopback, port, prefix));

  std::future<bool> listening = std::async(std::launch::async, [&] { return server.listen_after_bind(); });
  const auto has_ended = [&](int ms) {
    return listening.wait_for(std::chrono::milliseconds(ms)) == std::future_status::ready;
  };
  const sigset_t signals = stop_signals();
  const timespec second{1, 0};
  while (::sigtimedwait(&signals, nullptr, &second) < 0) {
    if (has_ended(0)) throw HarnessError("the server can no longer accept connections");
  }
  // stop() does nothing until the server has started.
  while (!server.is_running() && !has_ended(1)) {
  }
  server.stop();
}

}  // namespace tickmark
