#include "gui/session/job_offer.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/work_orders/work_orders.hpp"

#include <QCompleter>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace thermarover::gui {

void addJobRows(Form& form, const Project& project, const WorkOrder& order, const JobEditor& edit) {
    const auto setterOf = [edit](std::string WorkOrder::*member) {
        return [edit, member](const QString& text) {
            edit([&](WorkOrder& changed) { changed.*member = text.toStdString(); });
        };
    };
    QLineEdit* title = form.addText(Session::tr("Title"), Session::tr("Say in a few words what is to be done"),
                                    setterOf(&WorkOrder::title));
    title->setText(toQt(order.title));
    title->setCursorPosition(0);
    QLineEdit* owner = form.addText(Session::tr("Owner"), Session::tr("The person or the firm that is to do it"),
                                    setterOf(&WorkOrder::owner));
    owner->setText(toQt(order.owner));
    QStringList owners;
    for (const WorkOrder& other : project.workOrders) {
        owners.append(toQt(other.owner));
    }
    owners.removeDuplicates();
    owner->setCompleter(new QCompleter(owners, owner));
    QLineEdit* due =
        form.addText(Session::tr("Due"), Session::tr("The day by which it is to be done"), setterOf(&WorkOrder::due));
    due->setText(toQt(order.due));
    due->setPlaceholderText(Session::tr("Year-month-day"));
    QDoubleSpinBox* cost =
        form.addNumber(Session::tr("Cost"), Session::tr("In the currency of your prices. It is taken off the budget"),
                       {0, 1e12, 50, 2}, order.cost.value_or(0), [edit](double value) {
                           edit([&](WorkOrder& changed) {
                               changed.cost.reset();
                               if (value > 0) {
                                   changed.cost = value;
                               }
                           });
                       });
    cost->setSpecialValueText(Session::tr("Not known"));
    form.addLongText(Session::tr("Description"), Session::tr("What the owner needs to know"),
                     setterOf(&WorkOrder::description))
        ->setPlainText(toQt(order.description));
}

QString labelOfJobOffer(const WorkOrder* existing) {
    if (existing == nullptr || existing->isEnded()) {
        return Session::tr("Make a job…");
    }
    return Session::tr("Show job %1").arg(existing->number);
}

void offerJob(Session& session, QWidget* parent, const WorkOrder* existing, const std::function<WorkOrder()>& draft) {
    if (existing != nullptr && !existing->isEnded()) {
        Q_EMIT session.destinationRequested({Destination::Kind::Job, existing->number});
        return;
    }
    WorkOrder order = draft();
    auto* form = new Form;
    form->setMinimumSize(460, 270);
    addJobRows(*form, session.project(), order, [&](const auto& change) { change(order); });
    runCheckedFormDialog(parent, Session::tr("Make a job"), form, Session::tr("Make the job"), [&] {
        takeTypedText();
        order.due = dueDateOf(order.due);
        session.editOrThrow(Session::tr("Make a job"), [&](Project& project) { addWorkOrder(project, order); });
        Q_EMIT session.status(
            Session::tr("Job %1 is listed under Overview, Jobs.").arg(session.project().workOrders.back().number));
    });
}

} // namespace thermarover::gui
