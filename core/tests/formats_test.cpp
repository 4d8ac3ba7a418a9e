#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <map>

#include "core/formats/clustering_file.hpp"
#include "core/formats/dual_file.hpp"
#include "core/formats/instance_file.hpp"
#include "core/formats/label_files.hpp"
#include "core/io/text.hpp"
#include "core/model/digest.hpp"
#include "core/tables/table_writer.hpp"
#include "core/tests/readings.hpp"

namespace clustercert::testing {

BOOST_AUTO_TEST_SUITE(formats)

BOOST_AUTO_TEST_CASE(one_graph_has_one_digest_in_every_format) {
  require_same("p cep 4 4\n1 2\n1 3\n2 3\n3 4\n",
               {"4 3\n3 2\n1 2\n3 1\n", "% note\n4 4\n 2 3\n3 1\n% note\n4 1 2\n3\n\n",
                "4 4 010 2\n5 5 2 3\n0 1 1 3\n1 1 1 2 4\n2 2 3",
                "4 4 1\n2 1 3 1\n1 1 3 1\n1 1 2 1 4 1\n3 1\n", "4 4\n2 3 2\n1 3 1\n1 2 4\n3\n",
                "1,2\n1,3\n2,3\n3,4",
                "%MatrixMarket Matrix COORDINATE pattern symmetric  \n% note\n\n4 4 5\n2 1\n\n3 "
                "1\n3 2\n3 3\n4 3\n\n",
                "%%MatrixMarket matrix coordinate real general\n4 4 7\n1 2 1.0\n2 1 1e0\n3 1 1\n3 "
                "2 1\n4 3 1\n4 1 0.0\n2 2 0.3\n",
                "% sym unweighted\n% 4 4 4\n1 2 1 1999\n1 3 1 2000\n2 3 1 2001\n3 4 1 2002\n"});
}

BOOST_AUTO_TEST_CASE(ids_are_labels_from_0_from_1_and_with_gaps) {
  BOOST_TEST(read_text("0 1\n1 2\n").labels[0] == "0");
  BOOST_TEST(read_text("1 2\n2 3\n").labels[0] == "1");
  const InstanceFile graph = read_text("90000000000 7\n007 7\n5000000 10\n-1 7\n");
  std::string order;
  for (Vertex v = 0; v < graph.labels.size(); ++v) order += graph.labels[v] + " ";
  BOOST_TEST(order == "7 -1 10 007 5000000 90000000000 ");
  // The first mention comes before the table of numbers has room for it, and the second after.
  BOOST_TEST(read_text("2100000 1\n" + std::string(1000, '\n') + "2100000 2\n").labels.size() == 3);
}

BOOST_AUTO_TEST_CASE(the_smallest_graphs_are_valid) {
  BOOST_TEST(read_text("5 5\n").instance.vertex_count() == 1);
  BOOST_TEST(read_text("5 5\n").instance.listed_pair_count() == 0);
  require_same("p cep 0 0\n", {"", "0\n", "source,target\n",
                               "%%MatrixMarket matrix coordinate pattern general\n0 0 0\n"});
  require_same("p cep 1 0\n", {"1\n", "1 1 0.3\n"});
  require_same("p cep 4 1\n1 3\n", {"4 1\n3\n\n1\n\n", "4 1\n3\n\n1\n"});
  require_same("p cep 2 0\n", {"2 0\n\n\n"}, with("format", "metis"));
}

BOOST_AUTO_TEST_CASE(a_spreadsheet_s_file_reads_as_a_clean_one) {
  require_same(
      "a b 0.5\nb c -1.25\n",
      {"Source;Target;Weight\r\na;b;0,5\r\n;;\r\nb;c;-1,25\r\n",
       "sep=;\nfrom;to;score\na;b;,5\nb;c;\u22121,25\n",
       "My network, 2024\n\nsource,target,weight\n\"a\",\"b\",\"0,5\"\nb , c , -5/4\n",
       ",source,target,weight\n0,a,b,0.5\n1,b,c,-1.25\n",
       "Source,Target,Type,Id,Label,Weight\na,b,Undirected,0,,0.5\nb,c,Undirected,1,,-1.25\n",
       "weight\ttarget\tsource\n0,5\ta\tb\n-1,25\tb\tc\n",
       "Ends;;Values\nfrom;to;w\na;b;0,5\nb;c;-1,25\n",
       "Friends;;\nwho;whom;similarity\na;b;0,5\nb;c;-1,25\n",
       "Friends of ours\n,a,b,0.5\n,b,c,-1.25\n\x1a"});
  require_same("a b 1234.5\n", {"a;b;1.234,5\n", "a,b,\"1,234.5\"\n"});
  require_same("1 2\n2 3\n", {"u v\n1 2\n2 3\n", "left,right\n1,2\n2,3\n",
                              "The edges of a path\n1 2\n2 3\n", "Path\nu;v\n1;2\n2;3\n"});
}

BOOST_AUTO_TEST_CASE(the_files_of_pandas_r_and_networkx_read_as_clean_ones) {
  require_same("10 20\n20 30\n", {"\"V1\" \"V2\"\n\"1\" 10 20\n\"2\" 20 30\n",
                                  "\tu\tv\n0\t10\t20\n1\t20\t30\n", ",0,1\n0,10,20\n1,20,30\n",
                                  "\"\",\"V1\",\"V2\"\n\"1\",\"10\",\"20\"\n\"7\",\"20\",\"30\"\n",
                                  "10 20 {}\n20 30 {}\n", "\t10\t\t20\n\t20\t30\n"});
  require_same("10 20\n20 30\n", {",0,1\n0,10,20\n1,20,30\n"}, with("skip-rows", "1"));
  require_same("a b 2\nb c -3\n",
               {"source\ttarget\tlabel\tweight\tyear\na\tb\tx\t2\t2019\nb\tc\t\t-3\t2020\n",
                "note\tsource\ttarget\tweight\n\ta\tb\t2\nx\tb\tc\t-3\n",
                "\"V1\" \"V2\" \"weight\"\n\"1\" \"a\" \"b\" 2\n\"2\" \"b\" \"c\" -3\n",
                "a b {'color': 'red', 'weight': 2, 'c': 1}\nb c {'weight': -3.0}\n"});
  BOOST_TEST(read_text("ann,bob\ncy,dee\nAT&amp;T,eve\n").labels.size() == 6);
  // The second row is valid UTF-8 by chance.
  BOOST_TEST(
      read_text("source,target\n\xc3\xab,\xd0\xbb\n\xc3\xab,\xcd\xf5\n", with("encoding", "gbk"))
          .labels.size() == 3);
}

BOOST_AUTO_TEST_CASE(what_may_be_a_slip_gets_a_remark) {
  for (const auto& [text, remark] : std::map<std::string, std::string>{
           {"who,whom\nann,bo\n", "took 'who,whom' as an edge"},
           {"source,target\n#python,ann\nann,bo\n", "skipped 1 row behind #"},
           {"a,NA\nb,NA\n", "'NA' as a label"}})
    BOOST_TEST(contains(notes_of(read_text(text)), remark), text);
}

BOOST_AUTO_TEST_CASE(long_weights_are_refused_before_they_fill_the_memory) {
  std::string text;
  for (int row = 1; row <= 1000; ++row)
    text += "0 " + std::to_string(row) + " " + std::to_string(row) + "e-19000\n";
  require_refused(text, "hundreds of digits");
}

BOOST_AUTO_TEST_CASE(what_is_in_doubt_is_refused_and_a_flag_settles_it) {
  struct Doubt {
    const char* text;
    const char* flag;
    const char* value;
    const char* meaning;
  };
  for (const Doubt& doubt : std::initializer_list<Doubt>{
           {"3 2\n1 2\n2 3\n", "skip-rows", "1", "1 2\n2 3\n"},
           {"4 4\n2 4\n1 3\n2 4\n1 3\n", "format", "metis", "1 2\n2 3\n3 4\n1 4\n"},
           {"4 3\n1 2 5\n2 3 6\n3 4 7\n", "skip-rows", "1", "1 2 5\n2 3 6\n3 4 7\n"},
           {"name1,name2\nann,bo\n", "skip-rows", "1", "ann bo\n"},
           {"\"V1\",\"V2\"\nann,vic\n", "skip-rows", "1", "ann vic\n"},
           {"0,1\nann,bo\n", "skip-rows", "1", "ann bo\n"},
           {"My graph,,\nName,Friend,\nann,bo,\n", "skip-rows", "2", "ann bo\n"},
           {"a,b,distance\nx,y,1\n", "weight", "distance", "x y\n"},
           {"007,0,2,2\nb,2,0,3\nc,2,3,0\n", "format", "matrix", "007 b 2\n007 c 2\nb c 3\n"},
           {"ann,bo\ncy,di\n1,2\n", "skip-rows", "0", "1 2\n1 2\nann bo\ncy di\n"},
           {",source,target,count\n0,10,20,3\n", "columns", "2,3,4", "10 20 3\n"},
           {"id,user,friend,weight\n1,ann,bo,2\n", "columns", "2,3,4", "ann bo 2\n"},
           {"id1,id2,label\na,b,-1\n", "columns", "1,2,3", "a b -1\n"},
           {"source,target,sign,weight\na,b,-1,3\n", "columns", "1,2,3", "a b -1\n"},
           {"a b {'color': 'red'}\n", "weight", "none", "a b\n"},
           {"x y\n1 2\n3 4\n5 6\n7 8\n9 10\n1 3\n1 4\n1 5\n1 6\nx 1\n", "skip-rows", "0",
            "1 2\n3 4\n5 6\n7 8\n9 10\n1 3\n1 4\n1 5\n1 6\nx 1\nx y\n"},
           {"source,target,year\na,b,1999\n", "columns", "1,2", "a b\n"},
           {"a\tb\t1,234\n", "decimal", "point", "a b 1234\n"},
           {"a;b;1.234\n", "decimal", "comma", "a b 1234\n"},
           {"a;b;0,5\nb;c;1.234\n", "decimal", "comma", "a b 0.5\nb c 1234\n"},
           {"a b 0,5\n", "separator", "comma", "\"a b 0\" 5\n"},
           {"Zo\xeb,a\n", "encoding", "windows-1252", "Zo\xc3\xab a\n"},
           {"% bip unweighted\n1 2\n", "format", "edges", "1 2\n"}}) {
    require_refused(doubt.text, std::string("--") + doubt.flag);
    require_same(doubt.meaning, {doubt.text}, with(doubt.flag, doubt.value));
  }
  require_same("a b 0.5\n", {"a b 0,5\n"}, flags("--decimal comma"));
  // One missing id makes pandas write the whole column as floats.
  require_refused("source,target\n1,2.0\n2,3.0\n", "'2' and '2.0' may be one vertex");
}

BOOST_AUTO_TEST_CASE(columns_can_be_named) {
  const ReadOptions named = with("columns", "user,best friend,count");
  require_same("10 20 3\n20 30 -1\n",
               {"Count,year,best_friend,USER\n3,1999,20,10\n-1,,30,20\n",
                "Friends\n,user,best friend,count\n0,10,20,3\n1,20,30,-1\n",
                "user\tnote\tbest friend\tcount\n10\t\t20\t3\n20\tx\t30\t-1\n"},
               named);
  require_refused("user,friend,count\na,b,1\n", "no single column is named 'best friend'", named);
  require_refused("user,best friend,count,count\na,b,1,2\n", "no single column is named 'count'",
                  named);
  require_refused("user,best friend,count\na,b,c,1\n", "has 4 cells", named);
  require_refused("x,y\na,b\nc,d\n", "found no header", with("columns", "a,b"));
  require_same("c d\n", {"x,y\na,b\nc,d\n"}, with("columns", "a,b", with("skip-rows", "2")));
  require_refused("a,b\nc,d\n", "found no header", with("columns", "a,b", with("skip-rows", "0")));
  require_refused("a,b\nc,d\n", "two or three different", with("columns", "a,a"));
}

BOOST_AUTO_TEST_CASE(advice_on_columns_counts_an_index) {
  require_refused(",source,target,count\n0,10,20,3\n",
                  "1 (an index), 2 'source', 3 'target', 4 'count'");
  require_refused("1 2 1082040961\n2 1 1082414391\n", "may hold times; pass --columns");
}

BOOST_AUTO_TEST_CASE(a_threshold_turns_scores_into_weights) {
  const char* scores = "a b 0.9\nb c 0.25\nc d 0.5\n";
  BOOST_TEST(contains(notes_of(read_text(scores)), "--threshold"));
  require_same("a b 0.4\nb c -0.25\nc d 0\n", {scores}, with("threshold", "1/2"), "-0.5");
  require_same("a b 1\nb c -1\nc d 0\n", {scores},
               with("round-weights", "sign", with("threshold", "0.5")), "-1");
  require_refused("a b\n", "needs values", flags("--distances --threshold 0.5"));
}

BOOST_AUTO_TEST_CASE(a_bad_metis_or_matrix_market_file_names_its_fault) {
  const ReadOptions metis = with("format", "metis");
  require_refused("3 2\n2\n1 3\n\n",
                  "graph:3: vertex 2 lists 3, but the reverse edge 3 2 is missing", metis);
  require_refused("3 1\n\n\n1\n", "the reverse edge 1 3", metis);
  require_refused("2 1 1\n2 5\n1 6\n", "graph:3: the pair '1' '2' has another weight in line 2",
                  metis);
  require_refused("2 1 1\n2\n1 6\n", "has no weight", metis);
  require_refused("3 2\n2\n1\n\n", "promises 2 edges", metis);
  require_refused("4 1\n2\n1\n", "cut short", metis);
  require_refused("2 1\n2\n1\n1\n", "more lines", metis);
  require_refused("2 1\n0\n1\n", "from 1 to 2", metis);
  require_refused("2 1 2\n", "METIS format", metis);
  const std::string banner = "%%MatrixMarket matrix coordinate ";
  require_refused(banner + "pattern general\n2 3 0\n", "not square");
  require_refused(banner + "pattern general\n2 2 2\n1 2\n", "cut short");
  require_refused(banner + "pattern general\n2 2 1\n1 2 5\n", "calls for");
  require_refused(banner + "real general\n2 2 2\n1 2 5\n2 1 6\n",
                  "graph:4: the pair '1' '2' has another weight in line 3");
  require_refused(banner + "complex general\n", "not 'complex'");
  require_refused(banner + "real skew-symmetric\n", "general or symmetric");
  require_refused(banner + "pattern general\n2 2 1000000000000000000\n", "--limit edges=N");
}

BOOST_AUTO_TEST_CASE(the_small_files_may_have_a_title_and_a_header) {
  const InstanceFile graph = read_text("Ann Lee,id\nid,7\n", flags("--skip-rows 0"));
  for (const char* text :
       {"label;cluster\n7;x\nid;y\nAnn Lee;x\n", ",cluster\n7,1\nid,2\nAnn Lee,1\n",
        "Our groups\n\n,who,group\n0,7,1\n1,id,2\n2,Ann Lee,1\n"}) {
    LineReader lines = lines_of(text);
    BOOST_TEST(read_clustering(lines, graph) == Clustering({0, 1, 0}));
  }
  LineReader dual = lines_of("Prices;\nvertex;q\n7;2,0\n");
  BOOST_TEST(read_dual(dual, graph) == std::vector<mpq_class>({2, 0, 0}));
  const auto seeds = [&](const char* text) {
    LineReader lines = lines_of(text);
    return read_seeds(lines, graph.labels, {});
  };
  BOOST_TEST(seeds("Our seeds\nLabel\nAnn Lee\n7\n") == VertexSet({2, 0}));
  BOOST_TEST(seeds("id\n7\n") == VertexSet({1, 0}));
  BOOST_TEST(contains(input_error_of([&] { seeds("An Lee\n7\n"); }), "'An Lee' is not a vertex"));
  for (const char* text : {"Ann Lee 5\n7 1\n", "id=5\n7 1\n"}) {
    LineReader lines = lines_of(text);
    BOOST_TEST(contains(input_error_of([&] { read_dual(lines, graph); }), "ends in a number"));
  }
  LineReader misspelt = lines_of("8 1\n7 1\n");
  BOOST_TEST(contains(input_error_of([&] { read_dual(misspelt, graph); }), "'8' is not a vertex"));
}

BOOST_AUTO_TEST_CASE(any_label_comes_back_and_none_is_a_formula) {
  std::vector<std::string> names{
      "=1+1",          "'=1+1",    "''=1+1", "'", "@a", "+a",   "-5",   "-x",      " =a", "a,=b",
      "\xef\xbb\xbfx", "\xc2\xa0", "%",      "#", "\"", "a\tb", "\x1a", "\x1b[2J", ";",   "label"};
  std::ranges::sort(names, label_precedes);
  const LabelledInstance graph{Instance(static_cast<Vertex>(names.size()), {}), Labels(names)};
  Clustering clustering;
  for (Vertex v = 0; v < names.size(); ++v) clustering.push_back(v / 2);
  const ScratchFolder folder;
  OutputFile file(folder.path("clusters"));
  write_clustering(file, clustering, graph.labels);
  file.commit();
  LineReader lines(folder.path("clusters"));
  BOOST_TEST(read_clustering(lines, graph) == clustering);
  for (const char* cell : {"\n'=1+1 ", "\n'-x ", "\n-5 "})
    BOOST_TEST(contains(file_content(folder.path("clusters")), cell), cell);
  BOOST_TEST(printable("\x1b[2J\xc2\x9b\xe2\x80\xae\xe2\x80\xac") ==
             R"(\x1b[2J\xc2\x9b\xe2\x80\xae\xe2\x80\xac)");
}

BOOST_AUTO_TEST_CASE(every_packing_and_wide_encoding_is_read_and_a_cut_one_is_not) {
  const ScratchFolder folder;
  const std::string plain = folder.write("plain", "a b\nb \xc3\xa9\n");
  const auto filtered = [&](const std::string& filter) {
    return run_program({"sh", "-c", filter}, file_content(plain)).output;
  };
  OutputFile(folder.path("g.zst")).commit(file_content(plain));
  const std::string digest = instance_digest(read_instance(plain));
  for (const std::string& bytes :
       {filtered("xz; xz </dev/null"), filtered("iconv -f UTF-8 -t UTF-16 | xz"),
        filtered("iconv -f UTF-8 -t UTF-32")}) {
    BOOST_TEST(instance_digest(read_text(bytes)) == digest);
    require_refused(bytes.substr(0, bytes.size() - 1), "graph");
  }
  for (const std::string& bytes :
       {filtered("gzip"), filtered("xz"), file_content(folder.path("g.zst"))}) {
    BOOST_TEST(instance_digest(read_text(bytes)) == digest);
    constexpr std::size_t kLongestMark = 6;
    for (std::size_t length = kLongestMark; length < bytes.size(); ++length)
      require_refused(bytes.substr(0, length), "cannot decompress");
  }
  // A file that had a mark as UTF-8 has two once it is converted.
  const std::string marked_twice =
      filtered(R"((printf '\357\273\277'; cat) | iconv -f UTF-8 -t UTF-16)");
  BOOST_TEST(instance_digest(read_text(marked_twice)) == digest);
  require_refused(filtered("iconv -f UTF-8 -t UTF-16LE"), "--encoding");
}

BOOST_AUTO_TEST_CASE(a_changed_byte_of_packed_text_gives_no_other_graph) {
  const std::string plain = "a b 5\nb c -7\n";
  const ScratchFolder folder;
  for (const char* name : {"g.gz", "g.xz", "g.zst"}) {
    OutputFile(folder.path(name)).commit(plain);
    const std::string bytes = file_content(folder.path(name));
    for (std::size_t place = 0; place < bytes.size(); ++place) {
      std::string changed = bytes;
      changed[place] ^= 1;
      std::string digest;
      input_error_of([&] { digest = instance_digest(read_text(changed)); });
      BOOST_TEST((digest.empty() || digest == instance_digest(read_text(plain))), name);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
