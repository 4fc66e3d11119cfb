#include "support/common/files.hpp"

#include "thermarover/core/table.hpp"

namespace thermarover::test {
namespace {

const std::vector<TableColumn> nameAndLength{{{"name", "room"}}, {{"length"}}};

std::vector<std::pair<std::string, double>> rowsOfTable(const std::string& bytes) {
    const ScratchFolder folder;
    const TextTable table(folder.write("t.csv", bytes), nameAndLength);
    std::vector<std::pair<std::string, double>> rows;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        rows.emplace_back(table.text(row, 0), table.metres(row, 1).value_or(-1));
    }
    return rows;
}

} // namespace

TEST(Tables, NameTheColumnsThatTheyLeaveOutAndTakeTheUsersWordForThem) {
    const ScratchFolder folder;
    const auto file = folder.write("robots.csv", "Fleet list\nName;Widht;Length_mm;Colour;Empty\nAda;0,6;1200;red;\n");
    const std::vector<TableColumn> columns{
        {{"name"}}, {{"width"}, TableColumn::Kind::Length}, {{"length"}, TableColumn::Kind::Length}};
    Account account;
    const TextTable table(file, columns, account);
    EXPECT_EQ(table.metres(0, 2), 1.2);
    EXPECT_THAT(account.warnings(),
                ElementsAre(AllOf(HasSubstr("\"Widht\""), HasSubstr("nearest known one is \"width\"")),
                            testing::EndsWith("\"Colour\" is not known, and is left out.")));
    EXPECT_EQ(account.files().at(0).columns.at(2).value, "length (mm)");

    Account answered({{"column:Widht", "width (ft)"}, {"column:4", "ignore"}, {"column:Weight", "width"}});
    EXPECT_DOUBLE_EQ(TextTable(file, columns, answered).metres(0, 1).value(), 0.6 * 0.3048);
    EXPECT_THAT(answered.warnings(), IsEmpty());
    EXPECT_THAT(answered.unusedAnswers(), ElementsAre("column:Weight"));
}

TEST(Table, GivesTheSameRowsHoweverItIsSaved) {
    for (const char* saved :
         {"name,length\nBüro,1.5\n\"A, B\",1200\n", "name,length（cm）\nBüro,150\n\"A, B\",120000\nTotal,120150\n",
          "name,length\n-,[cm]\nBüro,150\n\"A, B\",120000\n", "ROOM;Length\r\nB\xFCro;1,5\r\nA, B;1.200,0",
          "Survey of the east wing;;\n;;\n Length [cm] ;No;Name\n150;1;Büro\n\n120 000;2;A, B\n;;\n",
          "\xEF\xBB\xBFsep=|\nname|length\nBüro|1.5\nA, B|1200", "name\tlength\nBüro\t1.5\n\"A, B\"\t\"1,200.0\"\n",
          "name,length\n\"Büro\", \"1,5\"\n\"A, B\",1.2e3\n"}) {
        EXPECT_THAT(rowsOfTable(saved), ElementsAre(std::pair("Büro", 1.5), std::pair("A, B", 1200.0))) << saved;
    }
}

TEST(Table, DoesNotGuessWhereTheFileIsAmbiguous) {
    EXPECT_THAT(errorOf([] { rowsOfTable("name;length\na;1,234\n"); }),
                HasSubstr("line 2: the comma in \"1,234\" could mark"));
    EXPECT_THAT(errorOf([] { rowsOfTable("name,length\na,1,5\n"); }), HasSubstr("more cells than headings"));
    EXPECT_THAT(errorOf([] { rowsOfTable("name,length\n\"a,1\n"); }), HasSubstr("quote is never closed"));
    EXPECT_THAT(errorOf([] { rowsOfTable("name,length (kg)\na,1\n"); }), HasSubstr("not a unit of length"));
    EXPECT_THAT(errorOf([] { rowsOfTable("PK\x03\x04 zipped"); }), HasSubstr("the workbook is cut short"));
}

TEST(Table, TextStaysTextInASpreadsheetAndComesBackUnchanged) {
    CsvWriter csv({"name", "length"});
    csv.addRow({"=HYPERLINK(\"x\")", -2.5});
    csv.addRow({"two\nlines", 1.0});
    EXPECT_THAT(csv.text(), HasSubstr("\"'=HYPERLINK(\"\"x\"\")\",-2.5\r\n"));
    EXPECT_THAT(rowsOfTable(csv.text()),
                ElementsAre(std::pair("=HYPERLINK(\"x\")", -2.5), std::pair("two\nlines", 1.0)));
}

TEST(Table, SurvivesDamage) {
    feedDamagedCopies("Title\nname;length (m)\n\"a;b\";1,5\nc;-1.234,5\n", "t.csv", [](const auto& file) {
        const TextTable table(file, nameAndLength);
        for (std::size_t row = 0; row < table.rowCount(); ++row) {
            table.metres(row, 1);
        }
    });
}

} // namespace thermarover::test
