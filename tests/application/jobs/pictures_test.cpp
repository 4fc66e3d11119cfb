#include "support/common/files.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/inspection_jobs/finding_edits.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/inspection_jobs/pictures.hpp"
#include "thermarover/inspection_jobs/report_template.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"

#include <fmt/format.h>

#include <QPdfDocument>
#include <QPdfSelection>
#include <random>

namespace thermarover::test {
namespace {

/// A room from 1, 1 to 7, 5, whose north wall has a cold patch of 0.8 by 0.5 m.
class HandHeld : public testing::Test {
protected:
    HandHeld() {
        FloorPlan plan{.shades = {160, 120, shade::wall}};
        for (int row = 20; row < 100; ++row) {
            for (int column = 20; column < 140; ++column) {
                plan.shades(column, row) = shade::floor;
            }
        }
        project.floors.push_back({.id = "L1", .name = "Ground", .plan = Asset<FloorPlan>::of(plan)});
    }

    /// Taken from `truth`, and pinned 0.2 m and 6 degrees off.
    void takePicture(const std::string& name, const std::string& date, float patch) {
        std::mt19937 random(1);
        std::normal_distribution<float> noise(0, 0.08F);
        CameraImage image{.values = {160, 120}, .time = date + "T08:00:00", .fieldOfView = 70};
        for (int pixel = 0; pixel < image.values.size(); ++pixel) {
            const Point3 ray = truth.rotate(lens.rayOf(middleOf({pixel % 160, pixel / 160})));
            const double along = (5 - truth.translation[1]) / ray[1];
            const Point2 onWall{truth.translation[0] + along * ray[0], truth.translation[2] + along * ray[2]};
            image.values[pixel] = 19 + noise(random) + (Box2{{3.6, 1}, {4.4, 1.5}}.contains(onWall) ? patch : 0);
        }
        project.shots.push_back({name, Asset<CameraImage>::of(image)});
        EXPECT_THAT(pinShot(project, name, {"L1", {3.7, 1.6}, 89}), IsEmpty());
    }

    Warnings lay(const std::string& name) {
        std::vector<std::pair<Point3, Point2>> corners;
        for (const Point3& corner : {Point3{2, 5, 0}, {6, 5, 2.7}}) {
            corners.emplace_back(corner, lens.pixelOf(truth.inverse() * corner));
        }
        return layShot(project, name, corners);
    }

    void search(double outside) {
        project.scans.back().conditions = {.inside = 21, .outside = outside, .humidity = 30};
        Warnings warnings;
        inspectScan(project, project.scans.back().id, {}, warnings);
    }

    std::string reportText() {
        writeReport(project, project.scans.back(), folder / "report.pdf");
        QPdfDocument pdf;
        pdf.load(QString::fromStdString(folder / "report.pdf"));
        QString text;
        for (int page = 0; page < pdf.pageCount(); ++page) {
            text += pdf.getAllText(page).text() + ' ';
        }
        return text.simplified().toStdString();
    }

    const Camera lens = Camera::ofFieldOfView(70, 160, 120);
    const Pose3 truth = cameraLooking({3.5, 1.5, 1.5}, radians(83), radians(-3));
    const ScratchFolder folder;
    Project project;
};

TEST_F(HandHeld, AFindingLiesWithinItsStatedErrorAndTwoCornersPutItInPlace) {
    takePicture("north", "2026-01-10", -4);
    search(0);
    const auto patch = [&] { return project.scans.at(0).findings.at(0); };
    ASSERT_EQ(project.scans.at(0).findings.size(), 1U);
    EXPECT_NEAR(patch().contrast(), -4, 0.35);
    EXPECT_LT(distance(patch().centre, {4, 5, 1.25}), patch().placeError);
    EXPECT_THAT(lay("north"), IsEmpty());
    EXPECT_LT(distance(patch().centre, {4, 5, 1.25}), 0.08);
    EXPECT_NEAR(patch().area, 0.4, 0.08);
    saveProject(project, folder / "house");
    EXPECT_EQ(loadProject(folder / "house").shots, project.shots);
    EXPECT_EQ(loadProject(folder / "house").scans, project.scans);
}

TEST_F(HandHeld, AMildDaySaysNothingAndAColdOneConfirmsTheRepair) {
    takePicture("first", "2026-01-10", -4);
    lay("first");
    search(0);
    for (const auto& [date, outside, patch, trend] : {std::tuple("2026-03-10", 10.5, -2.0F, Trend::Same),
                                                      {"2026-05-10", 17, -0.7F, Trend::Unseen},
                                                      {"2026-12-10", 0, 0.0F, Trend::Gone}}) {
        takePicture(date, date, patch);
        lay(date);
        search(outside);
        ASSERT_EQ(registerOf(project).size(), 1U) << date;
        EXPECT_EQ(registerOf(project)[0].trend, trend) << date;
        EXPECT_EQ(registerOf(project)[0].tooMild, trend == Trend::Unseen) << date;
    }
}

TEST_F(HandHeld, FindingsAreSplitMergedAndFollowTheEmissivity) {
    takePicture("north", "2026-01-10", -4);
    search(0);
    const Scan& survey = project.scans.at(0);
    const double area = survey.findings.at(0).area;
    const Point2 middle = boundsOf(survey.findings[0].pixels).centre();
    EXPECT_EQ(splitFinding(project, survey.id, 1, {middle.x, 0, 0}, {middle.x, 100, 0}), 2);
    EXPECT_NEAR(survey.findings.at(1).area, area / 2, area / 10);
    search(0);
    ASSERT_EQ(survey.findings.size(), 2U) << "a new search leaves the user's outlines alone";
    mergeFindings(project, survey.id, 1, 2);
    EXPECT_NEAR(survey.findings.at(0).area, area, area / 10);
    const Project before = project;
    project.shots[0].radiometry.emissivity = 0.5;
    settleEdit(before, project);
    EXPECT_LT(survey.findings.at(0).peak, 10) << "half of what it sent was mirrored from 20 °C";
    EXPECT_THAT(errorOf([&] { unpinShot(project, "north"); }), HasSubstr("are measured in north"));
}

TEST_F(HandHeld, ASpotBesideAMarkedOneIsFoundToo) {
    takePicture("north", "2026-01-10", -4);
    const Project before = project;
    CameraImage image = *project.shots[0].image;
    image.values(105, 62) = 15;
    project.shots[0].image = Asset<CameraImage>::of(image);
    settleEdit(before, project);
    markFinding(project, "north", {{102, 59}, {108, 59}, {108, 65}, {102, 65}});
    search(0);
    EXPECT_EQ(project.scans.at(0).findings.size(), 2U);
}

TEST_F(HandHeld, AnAcceptedProposalThatIsBentIsNotFoundTwice) {
    CameraImage image{.values = {160, 120, 19}, .fieldOfView = 70};
    for (int along = 40; along < 100; ++along) {
        for (int across = 40; across < 46; ++across) {
            image.values(along, across) = 14;
            image.values(across, along) = 14;
        }
    }
    project.shots.push_back({"joint", Asset<CameraImage>::of(image)});
    pinShot(project, "joint", {"L1", {4, 3}, 90});
    markFinding(project, "joint", proposalsFor(project, project.shots[0]).at(0).pixels);
    EXPECT_THAT(proposalsFor(project, project.shots[0]), IsEmpty());
    search(10);
    EXPECT_EQ(project.scans.at(0).findings.size(), 1U);
}

TEST_F(HandHeld, AFindingOfAModelIsReportedWithThePeakOfItsThermogram) {
    takePicture("north", "2026-01-10", 35);
    search(0);
    Finding& smoothed = project.scans.at(0).findings.at(0);
    const std::string peak = fmt::format("{:.1f}", smoothed.peak);
    EXPECT_NEAR(smoothed.peak, 54.2, 0.2);
    smoothed.pixels.clear();
    smoothed.peak = 49.7;
    EXPECT_THAT(reportText(), AllOf(HasSubstr("Highest temperature " + peak), Not(HasSubstr("49.7"))));
}

TEST_F(HandHeld, ImpossiblePosesAreNamed) {
    takePicture("north", "2026-01-10", 0);
    EXPECT_THAT(pinShot(project, "north", {"L1", {0.5, 0.5}}), ElementsAre(HasSubstr("within a wall")));
    pinShot(project, "north", {"L1", {3.7, 1.6}, 89});
    const std::vector<std::pair<Point3, Point2>> swapped{{{2, 5, 0}, {150, 10}}, {{6, 5, 2.7}, {10, 110}}};
    EXPECT_THAT(errorOf([&] { layShot(project, "north", swapped); }), HasSubstr("No camera near the pin"));
}

TEST_F(HandHeld, TheReportHasTheUsersParticularsAndWording) {
    takePicture("north", "2026-01-10", -5);
    search(0);
    project.report = {
        .number = "26-014", .conclusions = "Insulate <b>soon.", .north = 90, .rule = NationalRule::UkOffices};
    EXPECT_THAT(reportText(), AllOf(HasSubstr("26-014"), HasSubstr("Insulate <b>soon."), HasSubstr("Wall to the west"),
                                    HasSubstr("meets the 0.50 of BRE"), Not(HasSubstr("DIN")), HasSubstr("1:50")));
    writeReportTemplate(project, folder / "own.csv");
    std::string table = readText(folder / "own.csv");
    table.insert(table.find("Finding %1: %2,") + 15, "Befund %1: %2");
    Account account;
    readReportTemplate(project, folder.write("own.csv", table), account);
    EXPECT_THAT(reportText(), HasSubstr("Befund 1: Cold spot"));
    EXPECT_THAT(writeReport(project, project.scans[0], folder / "report.odt"),
                ElementsAre(HasSubstr("Company"), HasSubstr("no wording for")));
    EXPECT_THAT(readBytes(folder / "report.odt"), HasSubstr("application/vnd.oasis.opendocument.text"));
    EXPECT_THAT(errorOf([&] {
                    readReportTemplate(project, folder.write("bad.csv", "Text,Yours\nFinding %1: %2,Befund\n"),
                                       account);
                }),
                HasSubstr("other placeholders"));
}

} // namespace
} // namespace thermarover::test
