#include "support/common/files.hpp"

#include "thermarover/core/text.hpp"

namespace thermarover::test {
using namespace std::string_literals;

TEST(Text, DecodesHowPeopleSaveIt) {
    const std::string wanted = "Büro\n1";
    EXPECT_EQ(decodeText("B\xC3\xBCro\r\n1"), wanted);
    EXPECT_EQ(decodeText("\xEF\xBB\xBF"
                         "B\xC3\xBCro\r1"),
              wanted);
    EXPECT_EQ(decodeText("B\xFCro\n1\x1A"), wanted);
    EXPECT_EQ(decodeText("\xFF\xFE"
                         "B\0\xFC\0r\0o\0\n\0"
                         "1\0"s),
              wanted);
    EXPECT_EQ(decodeText("\0B\0\xFC\0r\0o\0\n\0"
                         "1"s),
              wanted);
}

TEST(Text, DetectsACyrillicCodePage) {
    EXPECT_EQ(
        decodeText("\xEA\xEE\xEC\xED\xE0\xF2\xE0 \xEE\xF2\xE4\xFB\xF5\xE0, \xEF\xE5\xF0\xE2\xFB\xE9 \xFD\xF2\xE0\xE6"),
        "комната отдыха, первый этаж");
}

TEST(Text, FoldsANameAsMacOsSpellsItToTheSame) {
    EXPECT_EQ(foldedCase("KU\u0308CHE"), "küche");
    EXPECT_EQ(foldedCase("Кухня Straße"), "кухня straße");
}

TEST(Text, RefusesBinaryData) {
    EXPECT_THAT(errorOf([] { decodeText("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"s); }), HasSubstr("not a text file"));
}

TEST(Text, ParsesWholeNumbersOnly) {
    EXPECT_EQ(parseNumber("+1.5e2"), 150);
    EXPECT_EQ(parseNumber("1.5m"), std::nullopt);
    EXPECT_EQ(parseNumber(""), std::nullopt);
    EXPECT_EQ(parseTypedNumber("\u00A0−0,05 "), -0.05);
    EXPECT_EQ(parseTypedNumber("1,234.5"), std::nullopt);
    EXPECT_EQ(parseTypedNumber("nan"), std::nullopt);
}

TEST(Text, WritesListsAndDurations) {
    EXPECT_EQ(listed({"a", "b", "c"}), "a, b and c");
    EXPECT_EQ(listed({"a", "b", "c", "d"}, 2), "a, b and 2 more");
    EXPECT_EQ(formatDuration(59.6), "1 min 0 s");
    EXPECT_EQ(formatDuration(7195), "2 h 0 min");
}

TEST(Text, AStrayByteDoesNotSpoilTheRestOfUtf8) {
    EXPECT_EQ(decodeText("Büro, Küche, Café, Façade\xFF"), "Büro, Küche, Café, Façade\uFFFD");
}

} // namespace thermarover::test
