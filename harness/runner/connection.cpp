#include "runner/connection.hpp"

#include <sys/socket.h>

#include <fmt/format.h>
#include <cerrno>

#include "base/bytes.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace tickmark {

void Connection::flush() {
  if (unsent_size() == 0) return;
  const ssize_t count = ::send(process_->channel(), unsent_.data() + sent_, unsent_size(), MSG_NOSIGNAL);
  if (count > 0) sent_ += static_cast<std::size_t>(count);
  if (unsent_size() == 0 || (count < 0 && errno == EPIPE)) {
    unsent_.clear();
    sent_ = 0;
  }
}

bool Connection::fill() {
  char buffer[64 * kKiB];
  const ssize_t count = ::read(process_->channel(), buffer, sizeof buffer);
  if (count <= 0) return false;
  received_.erase(0, std::exchange(taken_, 0));
  received_.append(buffer, static_cast<std::size_t>(count));
  return true;
}

std::optional<Connection::Event> Connection::take_response() {
  ByteReader reader(std::string_view(received_).substr(taken_));
  if (reader.rest().size() < sizeof(runner_response)) return std::nullopt;
  const auto header = reader.plain<runner_response>();
  if (header.magic != RUNNER_MAGIC || header.payload_size > RUNNER_MOST_RESULT_BYTES) return Garbled{};
  const std::size_t output_size = std::min<std::uint64_t>(header.output_size, RUNNER_OUTPUT_KEPT);
  if (reader.rest().size() < header.payload_size + output_size) return std::nullopt;
  taken_ += sizeof header + header.payload_size + output_size;
  return Response{header, std::string(reader.take(header.payload_size)), std::string(reader.take(output_size))};
}

std::string Connection::mappings() const {
  const auto child_of = [](const std::string& pid) {
    return std::string(trim(try_read_file(fmt::format("/proc/{0}/task/{0}/children", pid)).value_or("")));
  };
  const std::string first = child_of(std::to_string(process_->keeper()));
  return try_read_file(fmt::format("/proc/{}/maps", has_fork_server() ? child_of(first) : first)).value_or("");
}

bool Connection::renew(const Allowance& allowance) {
  if (!has_fork_server()) return false;
  std::string request;
  append_plain(request, runner_request{.flags = RUNNER_ENDS});
  send(request);
  const Event event = await(allowance);
  const auto* response = std::get_if<Response>(&event);
  // With the password, we know that the fork server is alone. All that came before it has been read.
  if (response == nullptr || response->header.ending != RUNNER_RENEWED || response->payload != password_ ||
      unsent_size() > 0)
    return false;
  process_->forget_output();
  send(password_);
  return true;
}

Connection::Event Connection::await(const Allowance& allowance) {
  Watch watch(process_->keeper(), allowance);
  while (true) {
    if (auto event = take_response()) return std::move(*event);
    flush();
    if (!process_->has_ended()) process_->wait(unsent_size() > 0);
    if (fill()) {
      // A response that is already here is never overtaken by the watch.
      if (auto event = take_response()) return std::move(*event);
    } else if (process_->has_ended()) {
      return Ended{process_->finish()};
    }
    if (const Overrun overrun = watch.check(); overrun != Overrun::none) return overrun;
  }
}

}  // namespace tickmark
