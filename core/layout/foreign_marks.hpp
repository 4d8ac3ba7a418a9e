// Tests for the formats that are not read, where a fixed start does not settle it. Each takes the
// first bytes of a file, and must be false for every plausible table.
#pragma once

#include <string_view>

namespace clustercert::foreign_marks {

bool is_graphml(std::string_view text);
bool is_gexf(std::string_view text);
bool is_xgmml(std::string_view text);
bool is_html(std::string_view text);
bool is_xml(std::string_view text);
bool is_dot(std::string_view text);

bool is_json_lines(std::string_view text);
bool is_cytoscape_json(std::string_view text);
bool is_json_array(std::string_view text);
bool is_json_object(std::string_view text);

bool is_multiline_adjlist(std::string_view text);
bool is_adjlist(std::string_view text);
bool is_sif(std::string_view text);
bool is_leda(std::string_view text);
bool is_ucinet(std::string_view text);
bool is_tsplib(std::string_view text);
bool is_fasta(std::string_view text);
bool is_markdown_table(std::string_view text);

bool is_pickle(std::string_view text);
bool is_tar(std::string_view text);

}  // namespace clustercert::foreign_marks
