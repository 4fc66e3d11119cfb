#include "gui/plan/round/round_summary.hpp"

#include "gui/plan/round/round_page.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/planning_jobs/rounds.hpp"

namespace thermarover::gui {
namespace {

QString describeOptimality(const Allocation& tours) {
    if (tours.optimal) {
        return RoundPage::tr("This is proven to be optimal.");
    }
    if (tours.objective == Objective::Period) {
        return RoundPage::tr("Lower bound: %1.").arg(formatTime(tours.lowerBound));
    }
    return RoundPage::tr("Lower bound: %1.").arg(formatMetres(tours.lowerBound));
}

} // namespace

bool canAllocate(const Round& round) {
    const auto hasDock = [&](const Robot& robot) { return !round.depotOf(robot).empty(); };
    return !round.tasks.empty() && std::ranges::all_of(round.robots, hasDock);
}

QString describeDock(const Project& project) {
    if (const Node* node = project.network.findNode(project.round.depot)) {
        return toQt(describePlace(project.network, *node));
    }
    return RoundPage::tr("Not chosen");
}

QString describeTaskCount(const Round& round) {
    if (round.tasks.empty()) {
        return RoundPage::tr("None chosen");
    }
    if (round.isUnderWay()) {
        return RoundPage::tr("%1 to do, %2 done").arg(round.openTasks().size()).arg(round.done.size());
    }
    return formatCount(round.openTasks().size());
}

QString nextStepTowardsTours(const Project& project) {
    if (project.network.nodes.empty()) {
        return RoundPage::tr("Build the network first.");
    }
    if (canAllocate(project.round)) {
        return {};
    }
    if (project.round.tasks.empty() && !project.round.depot.empty()) {
        return RoundPage::tr("Choose some tasks first.");
    }
    return RoundPage::tr("Choose the dock first.");
}

QString summariseTours(const Project& project, const Allocation& tours) {
    QStringList sentences{
        RoundPage::tr("Period: %1. Longest tour: %2. Total distance: %3.")
            .arg(formatTime(tours.period()), formatMetres(tours.longest()), formatMetres(tours.total()))};
    if (project.earlierAllocation) {
        sentences.append(
            RoundPage::tr("The period was %1 before.").arg(formatTime(project.earlierAllocation->period())));
    }
    if (tours.queueing() >= 1) {
        sentences.append(
            RoundPage::tr("Together the robots wait %1 for their turns.").arg(formatTime(tours.queueing())));
    }
    sentences.append(describeOptimality(tours));
    sentences.append(joined(brokenLimits(project.round, tours), " "));
    return sentences.join(' ').simplified();
}

} // namespace thermarover::gui
