// Bytes to text, tour files, and the examples that ship with the project.
#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

using namespace std::string_literals;

std::string decoded(const std::string& bytes) { return decode_source("f", bytes).text; }

std::string decoding_error(const std::string& bytes) {
  return error_of([&] { decoded(bytes); });
}

// Packed, "1.5\n".
std::string gzip_member() {
  return "\x1F\x8B\x08\x00\x00\x00\x00\x00\x00\x03\x33\xD4\x33\xE5\x02\x00\x9A\x00\xE4\x19\x04\x00\x00\x00"s;
}

TEST(SourceText, EveryEncodingAndLineEndGivesTheSameText) {
  for (const std::string& bytes : {"ab\n\xC3\xA9\n"s,
                                   "\xEF\xBB\xBF"
                                   "ab\r\n\xC3\xA9\r\n"s,
                                   "ab\r\xE9\r"s,
                                   "\xFF\xFE"
                                   "a\0b\0\r\0\n\0\xE9\0\n\0"s,
                                   "\xFE\xFF\0a\0b\0\n\0\xE9\0\n"s, "a\0b\0\n\0\xE9\0\n\0"s}) {
    EXPECT_EQ(decoded(bytes), "ab\n\xC3\xA9\n");
  }
  EXPECT_EQ(decoded("\xE2\x88\x92"
                    "1\xC2\xA0"
                    "2"),
            "-1 2");
}

TEST(SourceText, AStrayByteLeavesTheRestAloneAndWarns) {
  const Source source = decode_source("f", "\xC3\xA9\n\x80\x81");
  EXPECT_EQ(source.text, "\xC3\xA9\n\xE2\x82\xAC\xEF\xBF\xBD");
  EXPECT_TRUE(says(source.warnings.at(0), "line 2: the text is not UTF-8"));
}

TEST(SourceText, UnpacksEveryMemberOfAGzipFile) {
  EXPECT_EQ(decoded(gzip_member() + gzip_member() + "\0\0"s), "1.5\n1.5\n");
  EXPECT_TRUE(says(decoding_error(gzip_member().substr(0, 15)), "cut short"));
  EXPECT_TRUE(says(decoding_error(gzip_member() + "junk"), "damaged"));
}

TEST(SourceText, RefusesWhatIsNotText) {
  EXPECT_TRUE(says(decoding_error("abc\nd\0"s), "f:2: a zero byte"));
  EXPECT_TRUE(says(decoding_error("\xD0\xCF\x11\xE0"), "save it as plain .xlsx or as CSV"));
  EXPECT_TRUE(says(decoding_error("%PDF-1.7"), "a PDF document"));
  EXPECT_TRUE(refused("PK\x03\x04", "damaged or cut short"));
  EXPECT_TRUE(says(decoding_error("\xFF\xFEx"), "UTF-16LE"));
  EXPECT_TRUE(says(error_of([] { load_source(TSPCP_SOURCE_DIR "/absent"); }), "No such file"));
  EXPECT_TRUE(says(error_of([] { load_source(TSPCP_SOURCE_DIR); }), "directory"));
  EXPECT_TRUE(refused(" \n\n", "f: the file is empty"));
}

TEST(ExampleFiles, LoadWithoutOptionsOrWarnings) {
  const std::vector<std::pair<std::string, std::string>> examples = {
      {"capitals.tsp", "tsplib tsp 30"},         {"capitals.csv", "csv-stops tsp 30"},
      {"one-way.atsp", "tsplib atsp 14"},        {"assembly.sop", "tsplib sop 14"},
      {"delivery.tw", "window-matrix tsptw 12"}, {"delivery.csv", "csv-stops tsptw 12"},
      {"morning-round.json", "json tsptw 7"}};
  for (const auto& example : examples) {
    const Instance instance = read_instance(load_source(TSPCP_SOURCE_DIR "/instances/" + example.first));
    EXPECT_EQ(instance.layout + " " + instance.type + " " + std::to_string(instance.size()), example.second);
    EXPECT_TRUE(instance.warnings.empty()) << example.first;
  }
}

}  // namespace
}  // namespace tspcp::reading
