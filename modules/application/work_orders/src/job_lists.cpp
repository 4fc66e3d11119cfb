#include "job_facts.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/link/link.hpp"
#include "thermarover/work_orders/handing_over.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

std::string severityTextOf(const work::JobFacts& job) {
    return job.severity ? findingSeverityNames(*job.severity) : "";
}

Json jobToJson(const Project& project, const work::JobFacts& job) {
    const WorkOrder& order = *job.order;
    const auto eventToJson = [](const WorkEvent& event) {
        return Json{{"time", isoTime(event.time)}, {"state", workStateNames(event.state)}, {"text", event.text}};
    };
    Json json{{"number", order.number},
              {"guid", order.guid},
              {"title", order.title},
              {"description", order.description},
              {"state", workStateNames(order.state)},
              {"owner", order.owner},
              {"due", order.due},
              {"overdue", isOverdue(project, order, unixTime())},
              {"cost", nullptr},
              {"finding", nullptr},
              {"severity", severityTextOf(job)},
              {"place", job.place},
              {"floor", order.floor},
              {"position", jsonList(job.target, [](double metres) { return roundedToMillimetre(metres); })},
              {"ifc_global_id", job.globalId},
              {"loss_kwh", nullptr},
              {"simulated", order.simulated},
              {"history", jsonList(order.history, eventToJson)}};
    if (order.cost) {
        json["cost"] = *order.cost;
    }
    if (order.finding > 0) {
        json["finding"] = order.finding;
    }
    if (job.loss.kilowattHours) {
        json["loss_kwh"] = std::round(job.loss.kilowattHours->value);
    }
    return json;
}

} // namespace

std::vector<const WorkOrder*> allWorkOrders(const Project& project) {
    std::vector<const WorkOrder*> jobs;
    jobs.reserve(project.workOrders.size());
    for (const WorkOrder& order : project.workOrders) {
        jobs.push_back(&order);
    }
    return jobs;
}

Spreadsheet workTable(const Project& project, std::span<const WorkOrder* const> jobs) {
    using Cell = Spreadsheet::Cell;
    Spreadsheet table({"Job", "Title", "State", "Owner", "Due", "Overdue", "Cost", "Place", "Finding", "Severity",
                       "Loss (kWh a year)", "Loss (money a year)", "Description", "Made", "Last step", "Note",
                       "Simulated", "IFC element", "GUID"});
    const auto wholeOf = [](const std::optional<Estimate>& estimate) {
        return estimate ? Cell(std::round(estimate->value)) : Cell("");
    };
    for (const work::JobFacts& job : work::factsOf(project, jobs)) {
        const WorkOrder& order = *job.order;
        table.addRow({static_cast<double>(order.number), order.title, describe(order.state), order.owner, order.due,
                      isOverdue(project, order, unixTime()) ? "yes" : "no", order.cost ? Cell(*order.cost) : Cell(""),
                      job.place, order.finding > 0 ? Cell(static_cast<double>(order.finding)) : Cell(""),
                      severityTextOf(job), wholeOf(job.loss.kilowattHours), wholeOf(job.loss.money), order.description,
                      isoTime(order.history.front().time), isoTime(order.history.back().time),
                      order.history.back().text, order.simulated ? "yes" : "no", job.globalId, order.guid});
    }
    return table;
}

Json workToJson(const Project& project, std::span<const WorkOrder* const> jobs) {
    return jsonList(work::factsOf(project, jobs), [&](const work::JobFacts& job) { return jobToJson(project, job); });
}

Notice noticeOfWork(const Project& project, std::span<const WorkOrder* const> jobs) {
    Notice notice{.id = "jobs-" + newAssetId(),
                  .time = unixTime(),
                  .kind = "jobs",
                  .project = project.name,
                  .title = counted(jobs.size(), "job"),
                  .jobs = workToJson(project, jobs).dump(-1, ' ', false, Json::error_handler_t::replace)};
    for (const WorkOrder* order : jobs) {
        notice.text += fmt::format("- Job {}, {}{}: {}", order->number, order->title,
                                   order->simulated ? " (simulated)" : "", lowerCase(describe(order->state)));
        if (!order->owner.empty()) {
            notice.text += fmt::format(", with {}", order->owner);
        }
        if (!order->due.empty()) {
            notice.text += fmt::format(", due {}", order->due);
        }
        notice.text += '\n';
    }
    return notice;
}

} // namespace thermarover
