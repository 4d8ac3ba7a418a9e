// The files of --start and --clusters.
#pragma once

#include <vector>

#include "core/io/line_reader.hpp"
#include "core/io/notes.hpp"
#include "core/io/output_file.hpp"
#include "core/model/labels.hpp"

namespace clustercert {

/// Cluster names are any text. Every vertex must be listed, and in only one cluster. No cluster
/// may hold two seeds, or break a constraint. Any layout but `label cluster` gets a note.
Clustering read_clustering(LineReader& lines, const LabelledInstance& graph,
                           Notes* notes = nullptr);

/// Throws InputError, which starts with the clustering's name, if a cluster holds two seeds or
/// breaks a constraint.
void require_legal(const Clustering& clustering, const LabelledInstance& graph,
                   const std::string& name);

/// Clusters are numbered from 1 in the order of their first vertices. A file named .csv or .tsv
/// gets that format, with a header.
Notes write_clustering(OutputFile& file, const Clustering& clustering, const Labels& labels);

}  // namespace clustercert
