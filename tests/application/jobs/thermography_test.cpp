#include "scanner_survey.hpp"
#include "support/common/scans.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/sample_project/sample_project.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <QPdfDocument>

namespace thermarover::test {
namespace {

std::string addThermalScan(Project& project, const std::string& name, const PointCloud& cloud, const Pose3& pose = {}) {
    return project.scans
        .emplace_back(Scan{.name = name, .cloud = Asset<PointCloud>::of(joined({{{&cloud, pose}}})), .frame = name})
        .id;
}

std::string addScannerSurvey(Project& project, const std::string& name, bool earlier) {
    ScannerSurvey survey = simulateScannerSurvey(earlier);
    std::string id;
    for (ScannerSurvey::Station& station : survey.stations) {
        id = project.scans
                 .emplace_back(Scan{.name = name,
                                    .cloud = Asset<PointCloud>::of(std::move(station.scan)),
                                    .T_map_scan = station.T_map_scanner,
                                    .frame = name,
                                    .floor = survey.floor,
                                    .simulated = true,
                                    .conditions = survey.conditions})
                 .id;
        for (auto& [image, pose] : station.images) {
            const Radiometry radiometry = image.radiometry;
            project.shots.push_back({std::to_string(project.shots.size()), Asset<CameraImage>::of(std::move(image)),
                                     radiometry, survey.camera, id, pose});
        }
    }
    Warnings none;
    mergeScans(project, id);
    fuseScan(project, id, none);
    inspectScan(project, id, {.voxel = 0.04}, none);
    return id;
}

void expectFoundAndReview(const Project& project, Scan& scan, const ScannerSurvey::Fault& fault) {
    const Box3 near{Pose3{.translation = {-0.1, -0.1, -0.1}} * fault.box.min,
                    Pose3{.translation = {0.1, 0.1, 0.1}} * fault.box.max};
    const auto found = std::ranges::find_if(scan.findings, [&](const Finding& finding) {
        return finding.isHot() == (fault.kelvin > 0) && near.contains(scan.T_map_scan * finding.centre);
    });
    ASSERT_NE(found, scan.findings.end());
    EXPECT_NEAR(found->contrast(), fault.kelvin, 0.5);
    EXPECT_EQ(roomOf(project, scan, *found)->name, "Boardroom");
    const Shot* source = sourceOf(project, scan, *found);
    ASSERT_NE(source, nullptr);
    const Point2 pixel = boundsOf(outlineIn(project, *source, *found)).centre();
    EXPECT_NEAR(temperaturesOf(*source->image, source->radiometry)(qRound(pixel.x), qRound(pixel.y)), found->peak, 1.5);
    found->title = fault.title;
    found->status = fault.expected ? FindingStatus::Dismissed : FindingStatus::Accepted;
}

std::string wordsOf(const std::filesystem::path& file) {
    QPdfDocument document;
    document.load(QString::fromStdString(file));
    QString text;
    for (int page = 0; page < document.pageCount(); ++page) {
        text += document.getAllText(page).text() + ' ';
    }
    return text.simplified().toStdString();
}

} // namespace

TEST(ScannerSurveys, FindsEachPlantedFaultReportsItAndReopens) {
    Project project = makeSampleProject({.timeLimit = 0.1});
    Warnings warnings;
    const std::string earlier = addScannerSurvey(project, "2025", true);
    compareScans(project, addScannerSurvey(project, "2026", false), earlier, warnings);
    Scan& scan = project.scans.back();
    const std::vector<ScannerSurvey::Fault> faults = simulateScannerSurvey(false).faults;
    ASSERT_EQ(scan.findings.size(), faults.size());
    for (const ScannerSurvey::Fault& fault : faults) {
        SCOPED_TRACE(fault.title);
        expectFoundAndReview(project, scan, fault);
    }

    const ScratchFolder folder;
    findingNumbered(scan, 2).note = "=1+1 <b>bold?</b> %1";
    settleRegister(project);
    writeReport(project, scan, folder / "report.pdf");
    EXPECT_THAT(wordsOf(folder / "report.pdf"),
                AllOf(HasSubstr("Simulated survey"), HasSubstr("Finding 3: Damp patch"), HasSubstr("mould can grow"),
                      HasSubstr("Gone"), HasSubstr("=1+1 <b>bold?</b> %1"), testing::Not(HasSubstr("Finding 1:"))));
    EXPECT_THAT(findingsTable(project, {{&scan}}).csv(), AllOf(HasSubstr("'=1+1"), HasSubstr(",gone,")));

    Project changed = project;
    for (Shot& shot : changed.shots) {
        shot.radiometry.emissivity = 0.6;
    }
    EXPECT_THAT(errorOf<InputError>([&] { writeReport(changed, changed.scans.back(), folder / "stale.pdf"); }),
                HasSubstr("Search it again"));
    inspectScan(changed, scan.id, {}, warnings);
    EXPECT_GT(findingNumbered(changed.scans.back(), 2).peak, findingNumbered(scan, 2).peak + 3);

    project.shots[0].shapes.push_back({ImageShape::Kind::Line, {1, 2}, {3, 4}});
    project.calibrations.push_back(
        {.camera = project.shots[0].camera, .width = 160, .height = 120, .T_scanner_camera = standpoint(1, 2, 3)});
    project.thermalDisplay = {Palette::Grey, true};
    saveProject(project, folder / "p");
    const Project read = loadProject(folder / "p");
    EXPECT_TRUE(read.scans == project.scans);
    EXPECT_TRUE(std::tie(read.shots, read.calibrations, read.thermalDisplay) ==
                std::tie(project.shots, project.calibrations, project.thermalDisplay));
    EXPECT_TRUE(read.shots[0].image->values == project.shots[0].image->values &&
                read.shots[0].image->curve == project.shots[0].image->curve);
    EXPECT_EQ(read.scans.back().mesh->faces, scan.mesh->faces);
}

TEST(FindingRegister, JoinsTheNumbersAndNotesOfSurveysThatTurnOutToShowOnePlace) {
    const std::pair<Box3, double> patch{{{2, 5.9, 0.5}, {3, 6.1, 1.3}}, -4};
    Project project;
    Warnings warnings;
    addThermalScan(project, "then", thermalRoom({patch}, 100'000, 2));
    addThermalScan(project, "now", thermalRoom({patch}, 100'000));
    for (Scan& scan : project.scans) {
        inspectScan(project, scan.id, {}, warnings);
        scan.findings.at(0).note = "Seen " + scan.name;
    }
    settleRegister(project);
    EXPECT_EQ(registerOf(project).size(), 2U);
    compareScans(project, "now", "then", warnings);
    ASSERT_EQ(registerOf(project).size(), 1U);
    EXPECT_EQ(entryNumbered(project, 1).trend, Trend::Same);
    EXPECT_EQ(entryNumbered(project, 1).lastFound().finding.note, "Seen then\nSeen now");

    addThermalScan(project, "elsewhere", thermalRoom({patch}, 100'000));
    inspectScan(project, "elsewhere", {}, warnings);
    EXPECT_EQ(project.scans.back().findings.at(0).entry, 3) << "no number is given twice";
}

TEST(SampleRounds, WereDrivenOnBothFloorsAndAreNotReviewed) {
    Project project = makeSampleProject({.timeLimit = 0.1});
    addSampleSurveys(project);
    EXPECT_EQ(project.scans.size(), 6U);
    std::set<std::string> floors;
    std::set<Trend> trends;
    for (const RegisterEntry& entry : registerOf(project)) {
        const auto& last = entry.lastFound();
        const Finding& finding = last.finding;
        floors.insert(roomOf(project, *last.scan, finding)->floor);
        trends.insert(entry.trend);
        EXPECT_TRUE(entry.isSimulated() && finding.title.empty() && finding.status == FindingStatus::Open);
    }
    EXPECT_EQ(floors.size(), 2U);
    EXPECT_THAT(trends, testing::IsSupersetOf({Trend::Grown, Trend::Same, Trend::Gone}));
}

TEST(Surveys, AreAlignedFromAnyPoseToBeCompared) {
    const std::pair<Box3, double> patch{{{2, 5.9, 0.5}, {3, 6.1, 1.3}}, -4};
    Project project;
    addThermalScan(project, "then", thermalRoom({patch}, 150'000, 2), standpoint(20, -7, 130));
    addThermalScan(project, "now", thermalRoom({patch}, 150'000));
    Warnings warnings;
    compareScans(project, "now", "then", warnings);
    EXPECT_THAT(comparisonOf(project, project.scans[1])->findings,
                ElementsAre(testing::Field(&FindingChange::trend, Trend::Same)));
    removeScan(project, "then");
    EXPECT_FALSE(comparisonOf(project, project.scans[0]));
}

TEST(Surveys, AreWrittenInEachFormatWhosePluginWritesMeshes) {
    Project project;
    addThermalScan(project, "room", thermalRoom({}, 100'000));
    Warnings warnings;
    inspectScan(project, "room", {}, warnings);

    const ScratchFolder folder;
    std::vector<std::string> endings;
    for (const Format& format : modelFormats()) {
        for (const std::string& ending : format.endings) {
            writeModel(project, project.scans[0], {15, 25}, folder / ("model." + ending));
            EXPECT_FALSE(readBytes(folder / ("model." + ending)).empty());
            endings.push_back(ending);
        }
    }
    EXPECT_THAT(endings, testing::IsSupersetOf({"glb", "gltf", "ply", "vtp"}));
    EXPECT_THAT(readBytes(folder / "model.gltf"), HasSubstr("COLOR_0"));
    EXPECT_THAT(errorOf([&] { requireModelEnding(folder / "model.pcd"); }), HasSubstr(".ply"));
}

TEST(Surveys, ALongNoteFlowsOntoFurtherPages) {
    Project project;
    addThermalScan(project, "room", thermalRoom({{{{2, 5.9, 0.5}, {3, 6.1, 1.3}}, -4}}, 100'000));
    Warnings warnings;
    inspectScan(project, "room", {}, warnings);
    std::string& note = project.scans[0].findings.at(0).note;
    while (note.size() < 15'000) {
        note += "It is damp. ";
    }
    note += "The end.";
    const ScratchFolder folder;
    writeReport(project, project.scans[0], folder / "report.pdf");
    EXPECT_THAT(wordsOf(folder / "report.pdf"), HasSubstr("The end."));
}

} // namespace thermarover::test
