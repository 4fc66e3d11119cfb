#include "acceptance/running.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/project/project_lock.hpp"

namespace thermarover::test {
namespace {

std::string copyOfStoredProject(const ScratchFolder& folder) {
    std::filesystem::copy(fixture("format-1"), folder / "stored", std::filesystem::copy_options::recursive);
    return folder / "stored";
}

TEST(CommandLine, ReadsButDoesNotChangeAProjectThatIsOpenElsewhere) {
    const ScratchFolder folder;
    const std::string project = copyOfStoredProject(folder);
    const std::string before = readBytes(project + "/project.json");
    ProjectLock lock = lockProject(project);

    EXPECT_EQ(runCli({"info", project}).status, 0);
    EXPECT_EQ(runCli({"findings", project}).status, 0);
    const Finished refused = runCli({"edit", project, "name", "Office", "Study"});
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.errors, HasSubstr("another"));
    EXPECT_EQ(readBytes(project + "/project.json"), before);

    lock.reset();
    EXPECT_EQ(runCli({"edit", project, "name", "Office", "Study"}).status, 0);
}

TEST(CommandLine, AFindingBecomesOneTaskOfTheNextRound) {
    const ScratchFolder folder;
    const std::string project = copyOfStoredProject(folder);
    const double before = resultOf({"mission", project})["done"].number();

    resultOf({"findings", project, "--add", "1.3,3.5,1.2"});
    resultOf({"findings", project, "--task", "2"});
    resultOf({"findings", project, "--task", "2"});
    resultOf({"allocate", project});

    const Finished mission = runCli({"mission", project, "--json"});
    EXPECT_EQ(mission.json()["done"].number(), before + 1);
    EXPECT_THAT(mission.output, HasSubstr("Finding 2 of"));
    EXPECT_EQ(runCli({"findings", project, "--task", "9"}).status, 2);
}

TEST(CommandLine, SaysWhereASurveyContradictsTheLayersAndHowTheAirFeels) {
    const ScratchFolder folder;
    const std::string project = copyOfStoredProject(folder);

    EXPECT_THAT(runCli({"retrofit", project}).errors, AllOf(HasSubstr("U-value of 1.36"), HasSubstr("(0.40)")));
    EXPECT_THAT(runCli({"retrofit", project, "--age", "0"}).errors, testing::Not(HasSubstr("U-value")));
    EXPECT_THAT(runCli({"airflow", project}).output, HasSubstr("too cool in places, with no draught"));
    EXPECT_THAT(runCli({"airflow", project, "--clothing", "1.4"}).output, HasSubstr("neither too cool nor too warm"));
}

} // namespace
} // namespace thermarover::test
