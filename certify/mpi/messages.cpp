#include "certify/mpi/messages.hpp"

#include <mpi.h>

#include <deque>
#include <map>
#include <utility>

namespace clustercert::mpi {
namespace {

std::deque<Message> arrived;
std::map<int, std::string> unfinished;

void receive_all() {
  while (true) {
    int found = 0;
    MPI_Status status;
    // MPI takes in messages only during its calls. So a probe that finds nothing may have received
    // one, which a second probe then finds.
    for (int probe = 0; probe < 2 && found == 0; ++probe)
      MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, &status);
    if (found == 0) return;
    int count = 0;
    MPI_Get_count(&status, MPI_BYTE, &count);
    std::string& bytes = unfinished[status.MPI_SOURCE];
    bytes.resize(bytes.size() + count);
    MPI_Recv(bytes.data() + bytes.size() - count, count, MPI_BYTE, status.MPI_SOURCE,
             status.MPI_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    const auto tag = static_cast<Tag>(status.MPI_TAG);
    if (tag != Tag::kPiece) arrived.push_back({status.MPI_SOURCE, tag, std::exchange(bytes, {})});
  }
}

void send_piece(int rank, Tag tag, std::string_view bytes) {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Isend(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, rank, static_cast<int>(tag),
            MPI_COMM_WORLD, &request);
  for (int is_done = 0; is_done == 0; std::this_thread::yield()) {
    receive_all();
    MPI_Request_get_status(request, &is_done, MPI_STATUS_IGNORE);
  }
  MPI_Wait(&request, MPI_STATUS_IGNORE);
}

}  // namespace

void send(int rank, Tag tag, std::string_view bytes) {
  // MPI's lengths are of type int, so a long message goes in pieces.
  constexpr std::size_t kPiece = std::size_t{1} << 24;
  for (; bytes.size() > kPiece; bytes.remove_prefix(kPiece))
    send_piece(rank, Tag::kPiece, bytes.substr(0, kPiece));
  send_piece(rank, tag, bytes);
}

std::optional<Message> poll() {
  receive_all();
  if (arrived.empty()) return std::nullopt;
  Message message = std::move(arrived.front());
  arrived.pop_front();
  return message;
}

std::map<int, std::string> ask_other_ranks(int ranks, Tag tag, std::string_view question) {
  for (int rank = 1; rank < ranks; ++rank) send(rank, tag, question);
  std::map<int, std::string> answers;
  while (std::ssize(answers) < ranks - 1) {
    if (auto message = poll()) {
      answers[message->source] = std::move(message->bytes);
    } else {
      rest();
    }
  }
  return answers;
}

}  // namespace clustercert::mpi
