#include "gui/shell/manual.hpp"
#include "gui/widgets/common/text.hpp"
#include "window_test.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/installation.hpp"

#include <QListWidget>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextBrowser>
#include <set>

namespace thermarover::test {

class Helping : public Window {
protected:
    std::string headingAtTheTop() {
        return control<QTextBrowser>("Manual")->cursorForPosition({30, 20}).block().text().toStdString();
    }
};

TEST_F(Helping, F1LeadsToThePageAtHandAndTheSearchToAnyOther) {
    openOfficeAndBuild();
    openTab("Route");
    press("F1");
    EXPECT_EQ(headingAtTheTop(), "Route");
    type("Search the manual", "e57 CHECKSUM");
    control<QListWidget>("Pages of the manual")->setCurrentRow(0);
    EXPECT_EQ(headingAtTheTop(), "E57");
    Q_EMIT control<QTextBrowser>("Manual")->anchorClicked(QUrl("#scans"));
    EXPECT_EQ(headingAtTheTop(), "Scans");
    click("Back");
    EXPECT_EQ(headingAtTheTop(), "E57");
}

TEST_F(Helping, AMessageMovesNothing) {
    openOfficeAndBuild();
    const auto placeOf = [&](const QWidget* widget) { return QRect(widget->mapToGlobal(QPoint()), widget->size()); };
    const std::pair before(placeOf(&map()), placeOf(control("Problems")));
    Q_EMIT window.session().message(gui::Severity::Warning, "The plan has no scale.");
    settle();
    EXPECT_THAT(message(), HasSubstr("no scale"));
    EXPECT_TRUE(std::pair(placeOf(&map()), placeOf(control("Problems"))) == before);
    EXPECT_TRUE(before.first.contains(placeOf(control("Message")))) << "it covers no button";
}

TEST(Manual, EachLinkLeadsToAHeadingOrAFile) {
    const std::filesystem::path folder = resourceFolder() / "manual";
    const gui::Manual manual(gui::toQt(folder));
    std::set<QString> headings;
    for (const gui::ManualSection* section : manual.search("e")) {
        headings.insert(section->link());
    }
    ASSERT_GT(manual.pages().size(), 20U);
    const QRegularExpression links(R"(\]\(([^):]*)\))");
    for (const gui::ManualSection* page : manual.pages()) {
        for (const auto& match : links.globalMatch(gui::toQt(readText(folder / page->file.toStdString())))) {
            const QUrl target = QUrl("/" + page->file).resolved(match.captured(1));
            if (target.hasFragment() && !match.captured(1).startsWith("..")) {
                EXPECT_TRUE(headings.contains(target.toString().mid(1))) << target.toString().toStdString();
            } else if (!match.captured(1).startsWith("..")) {
                EXPECT_TRUE(std::filesystem::exists(folder / match.captured(1).toStdString()))
                    << match.captured(1).toStdString();
            }
        }
    }
}

} // namespace thermarover::test
