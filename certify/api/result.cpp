#include "clustercert/result.hpp"

#include "clustercert/errors.hpp"
#include "core/io/output_file.hpp"
#include "core/program/report.hpp"

namespace clustercert {

Certificate::Certificate(std::string text)
    : writer_([kept = std::make_shared<const std::string>(std::move(text))](const TextSink& sink) {
        sink(*kept);
      }) {}

void Certificate::write(const TextSink& sink) const {
  if (!writer_) throw InputError("there is no certificate, since nothing was proved");
  writer_(sink);
}

void Certificate::save(const std::string& path) const {
  OutputFile file(path);
  write(file.sink());
  file.commit();
}

std::string Certificate::text() const {
  std::string whole;
  write([&](std::string_view part) { whole += part; });
  return whole;
}

Summary::Summary(Report report) : data_(std::make_shared<const Report>(std::move(report))) {}

std::string Summary::text() const { return data_->aligned_text(); }

std::string Summary::json() const { return data_->json_text(); }

}  // namespace clustercert
