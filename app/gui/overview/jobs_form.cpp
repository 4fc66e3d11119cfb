#include "gui/overview/jobs_form.hpp"

#include "gui/session/exporting.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/session/job_offer.hpp"
#include "gui/session/reviewed_import.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/link/link.hpp"
#include "thermarover/work_orders/handing_over.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

QColor colourOfJob(const WorkOrder& order, bool isLate) {
    if (isLate || order.state == WorkState::Reopened) {
        return colours().danger;
    }
    if (order.state == WorkState::Confirmed) {
        return colours().task;
    }
    return order.isToDo() ? colours().caution : colours().faintText;
}

} // namespace

JobsForm::JobsForm(Session& session)
    : session_(session),
      table_(new Table(tr("Jobs"), {tr("No."), tr("Job"), tr("State"), tr("Owner"), tr("Due"), tr("Cost"), tr("Where")},
                       {5})) {
    table_->makeSortable(0, Qt::AscendingOrder);
    table_->onRowChosen([this](int row) { choose(session_.project().workOrders.at(row).number); });
    // Queued, because the rows may be made anew while one of them is in use.
    connect(
        &session.document(), &Document::changed, this,
        [this](Document::Changes changes) {
            if (changes.testFlag(Document::Jobs)) {
                follow();
            }
        },
        Qt::QueuedConnection);
    connect(&session.document(), &Document::replaced, this, [this] { choose(0); });
    addRows();
}

void JobsForm::choose(int number) {
    takeTypedText();
    number_ = number;
    shown_.reset();
    follow();
}

const WorkOrder* JobsForm::chosen() const {
    const std::vector<WorkOrder>& orders = session_.project().workOrders;
    const auto order = std::ranges::find(orders, number_, &WorkOrder::number);
    return order != orders.end() ? &*order : nullptr;
}

void JobsForm::follow() {
    fillTable();
    const WorkOrder* order = chosen();
    if (order == nullptr || shown_ != *order) {
        shown_.reset();
        if (order != nullptr) {
            shown_ = *order;
        }
        refill([this] { addRows(); });
    }
}

void JobsForm::fillTable() {
    const Project& project = session_.project();
    const QSignalBlocker quiet(table_);
    int row = 0;
    int chosenRow = -1;
    for (const WorkOrder& order : project.workOrders) {
        const bool isLate = isOverdue(project, order, unixTime());
        QString title = toQt(order.title);
        if (order.simulated) {
            title += tr(" (simulated)");
        }
        if (order.number == number_) {
            chosenRow = row;
        }
        table_->setRow(row++,
                       {QString::number(order.number), title, toQt(describe(order.state)), toQt(order.owner),
                        isLate ? tr("%1, overdue").arg(toQt(order.due)) : toQt(order.due),
                        order.cost ? formatNumber(*order.cost, 0) : QString(), toQt(placeOf(project, order))},
                       swatch(colourOfJob(order, isLate)));
    }
    table_->keepRows(row);
    table_->fitColumns();
    table_->showSelectedRow(chosenRow);
}

void JobsForm::addRows() {
    const WorkOrder* order = chosen();
    if (order == nullptr) {
        addNote(session_.project().workOrders.empty()
                    ? tr("There are no jobs yet. Make one of a finding in Register, or of a barrier under Plan, Audit.")
                    : tr("Choose a job in the list or on the plan."));
    } else {
        addHeading(tr("Job %1").arg(order->number));
        addStateRows(*order);
        addJobRows(*this, session_.project(), *order, [this, number = order->number](const auto& change) {
            const bool isTaken = session_.edit(tr("Change a job"), [&](Project& project) {
                WorkOrder& changed = workOrderNumbered(project, number);
                change(changed);
                changed.due = dueDateOf(changed.due);
            });
            // The field shows the change already, so the rows stay.
            if (isTaken && shown_) {
                change(*shown_);
            }
        });
        addNote(joined(describeHistory(session_.project(), *order), "\n"))->setAccessibleName(tr("History of the job"));
    }
    if (!session_.project().workOrders.empty()) {
        addHandingRows();
    }
}

void JobsForm::addStateRows(const WorkOrder& order) {
    std::vector states{WorkState::Open, WorkState::InProgress, WorkState::Mended, WorkState::Closed};
    if (std::ranges::count(states, order.state) == 0) {
        states.insert(states.begin(), order.state);
    }
    QStringList names;
    for (const WorkState state : states) {
        names.append(toQt(describe(state)));
    }
    addChoice(tr("State"), tr("A job that is mended is confirmed or reopened by the next survey"), names,
              static_cast<int>(std::ranges::find(states, order.state) - states.begin()),
              [this, states, now = order.state](int index) {
                  if (states[index] != now) {
                      mark(states[index]);
                  }
              });
    addButton(order.finding > 0 ? tr("Show the finding") : tr("Show the barrier"), {}, [this, order] {
        if (order.finding > 0) {
            Q_EMIT session_.destinationRequested({Destination::Kind::Finding, order.finding});
            return;
        }
        Q_EMIT session_.destinationRequested({Destination::Kind::Audit});
        session_.document().select(Selection::of(order.barrier).within(session_.project()));
        Q_EMIT session_.revealRequested();
    });
}

void JobsForm::mark(WorkState state) {
    std::string next;
    if (!session_.edit(tr("Change a job's state"),
                       [&](Project& project) { next = markWorkOrder(project, number_, state); })) {
        QMetaObject::invokeMethod(
            this, [this] { choose(number_); }, Qt::QueuedConnection);
    } else if (!next.empty()) {
        Q_EMIT session_.message(Severity::Note, toQt(next));
    }
}

void JobsForm::addHandingRows() {
    addHeading(tr("Hand over"));
    addButton(tr("BCF…"), tr("Save all jobs for BIM programs, each with a viewpoint, a picture and its IFC element"),
              [this] { exportInteractively(session_, this, "jobs-bcf"); });
    addButtonBeside(tr("Workbook…"), tr("Save all jobs as a table"), [this] {
        session_.saveInBackground(
            askWhereToSave(this, tr("Save the jobs"), "jobs.xlsx", fileFilter(tr("Workbook"), {"*.xlsx"})),
            [](const Project& project, const std::filesystem::path& file, const Progress&) {
                workTable(project, allWorkOrders(project)).save(file);
            });
    });
    addButtonBeside(tr("Send…"), tr("Send jobs to a webhook, by e-mail or over MQTT"), [this] { send(); });
    addButton(tr("Open a returned BCF…"),
              tr("Take the states, owners, due dates and comments that others have entered"), [this] {
                  for (const QString& file :
                       askForFiles(this, tr("Open a returned BCF"), {fileFilter("BCF", {"*.bcf", "*.bcfzip"})})) {
                      openReturnedJobs(session_, window(), toPath(file));
                  }
              });
}

void JobsForm::send() {
    const std::vector<Recipient> recipients = session_.project().recipients;
    if (recipients.empty()) {
        Q_EMIT session_.message(Severity::Note, tr("The project has no recipient. Add one in Monitor: choose the "
                                                   "service as the source, and then Notifications."));
        return;
    }
    QStringList names;
    for (const Recipient& recipient : recipients) {
        names.append(toQt(recipient.name));
    }
    QStringList extents{tr("All jobs")};
    if (chosen() != nullptr) {
        extents.append(tr("Only job %1").arg(number_));
    }
    auto* form = new Form;
    const QComboBox* to = form->addChoice(tr("To"), {}, names, [](int) {});
    const QComboBox* which = form->addChoice(tr("Which"), {}, extents, [](int) {});
    runFormDialog(window(), tr("Send jobs"), form, tr("Send"), [&] {
        const int only = which->currentIndex() > 0 ? number_ : 0;
        session_.runInBackground(tr("Sending jobs"), [this, only, recipient = recipients.at(to->currentIndex())](
                                                         const Project& project, const Progress& progress) {
            const std::vector jobs = only > 0 ? std::vector{&workOrderNumbered(project, only)} : allWorkOrders(project);
            deliver(noticeOfWork(project, jobs), recipient, progress);
            return [this, recipient] {
                Q_EMIT session_.status(tr("The server of %1 has taken the jobs.").arg(toQt(recipient.name)));
            };
        });
    });
}

void openReturnedJobs(Session& session, QWidget* parent, const std::filesystem::path& file,
                      const std::function<void()>& done) {
    const auto read = [file](Project& project, Account& account, const Progress&) {
        takeReturnedBcf(project, file, account);
        return Session::ResultEdit();
    };
    importWithReview(session, parent, {JobsForm::tr("Take returned jobs"), file, read, done, [](Form&) {}});
}

} // namespace thermarover::gui
