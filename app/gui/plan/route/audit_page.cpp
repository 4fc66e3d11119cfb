#include "gui/plan/route/audit_page.hpp"

#include "gui/plan/route/profile_rows.hpp"
#include "gui/plan/route/route_details.hpp"
#include "gui/session/exporting.hpp"
#include "gui/session/job_offer.hpp"
#include "gui/widgets/common/buttoned_table.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/inspection_jobs/report_template.hpp"
#include "thermarover/painting/route_painting.hpp"
#include "thermarover/project/floor_names.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTabWidget>

namespace thermarover::gui {
namespace {

/// Metres. A shorter detour is not listed.
constexpr double shortestDetourListed = 0.5;
constexpr std::size_t mostUnverifiedListed = 500;

/// Empty if the audit can be made.
QString nextStepTowardsAudit(const Project& project) {
    if (project.network.nodes.empty()) {
        return AuditPage::tr("Build the network first.");
    }
    if (project.profile.empty()) {
        return AuditPage::tr("Choose the profile to audit the building for.");
    }
    return {};
}

QStringList cellsOfAuditedRoom(const Project& project, const RoomAccess& room) {
    QString wayIn;
    if (room.wayIn) {
        wayIn = toQt(formatDistance(*room.wayIn, project.units));
    }
    QString detour;
    if (room.detour() >= shortestDetourListed) {
        detour = "+" + toQt(formatDistance(room.detour(), project.units));
    }
    QStringList barriers;
    for (const int barrier : room.barriers) {
        barriers.append(QString("B%1").arg(barrier + 1));
    }
    QString access = toQt(describeAccess(room));
    if (!barriers.isEmpty()) {
        access += ": " + barriers.join(", ");
    }
    return {toQt(room.name), toQt(nameOfFloor(project, room.floor)), wayIn, detour, access};
}

} // namespace

AuditPage::AuditPage(Session& session)
    : PlanPage(session, tr("Audit"), {.rooms = false, .faintLanes = true, .places = false}) {
    addSelectTool();
    addProfileRows(*this, session);
    QLabel* findings = addNote();
    findings->setAccessibleName(tr("Audit results"));
    findings->setForegroundRole(QPalette::WindowText);
    QPushButton* save = addPrimaryButton(tr("Save as PDF…"), tr("Save the results with a plan of each floor"),
                                         [this] { exportInteractively(this->session(), this, "audit-pdf"); });
    addNote(auditCaveat);
    addUnitsRow(*this, session);
    addReportRows();
    connect(this, &AuditPage::audited, this, [=, this] {
        findings->setText(withUnitsAttached(state_));
        save->setEnabled(audit_.has_value());
        Q_EMIT pictureChanged();
    });
    followWhileShown([this] { refresh(); });
}

void AuditPage::addReportRows() {
    addHeading(tr("On the report"));
    const auto addParticular = [this](const QString& label, const QString& tip, std::string ReportSettings::*member) {
        QLineEdit* field = addText(label, tip, [this, member](const QString& text) {
            session().edit(tr("Change the audit's report"),
                           [&](Project& next) { next.report.*member = text.toStdString(); });
        });
        connect(&document(), &Document::changed, field, [=, this] { field->setText(toQt(project().report.*member)); });
    };
    addParticular(tr("Audited by"), tr("Who has made the audit"), &ReportSettings::auditor);
    addParticular(tr("Building's address"), tr("It stands under the title"), &ReportSettings::address);
    addButton(tr("Choose a logo…"), tr("It stands at the head of this and the other reports"), [this] {
        const QString file =
            QFileDialog::getOpenFileName(this, tr("Choose a logo"), {}, tr("Pictures (*.png *.jpg *.jpeg)"));
        if (!file.isEmpty()) {
            session().edit(tr("Change the logo"), [&](Project& next) { setReportLogo(next, toPath(file)); });
        }
    });
}

void AuditPage::refresh() {
    audit_.reset();
    state_ = nextStepTowardsAudit(project());
    Q_EMIT audited();
    if (!state_.isEmpty()) {
        return;
    }
    session().runOnNetwork(tr("Auditing the building"), [this](const Project& current, const Progress& progress) {
        std::optional<Audit> audit;
        QString state;
        try {
            audit =
                auditAccess(current.network, profileCalled(current.profiles, current.profile), current.units, progress);
            state = "• " + joined(findingsOf(*audit, current.network, current.units, floorNamesOf(current)), "\n• ");
        } catch (const InputError& error) {
            state = QString::fromUtf8(error.what());
        }
        return [=, this] {
            audit_ = audit;
            state_ = state;
            Q_EMIT audited();
        };
    });
}

QWidget* AuditPage::makeDetails() {
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName(tr("Audit details"));
    tabs->addTab(makeRoomTable(), tr("Rooms"));
    tabs->addTab(makeBarrierTable(), tr("Barriers"));
    auto* page = new ContentOrHint(tabs, {.text = tr("Rooms and barriers are listed here once there is an audit.")});
    connect(this, &AuditPage::audited, page, [=, this] { page->showContent(audit_.has_value()); });
    return page;
}

QWidget* AuditPage::makeRoomTable() {
    auto* table =
        new Table(tr("Audited rooms"), {tr("Room"), tr("Floor"), tr("Way in"), tr("Detour"), tr("Access")}, {2, 3});
    table->headerItem()->setToolTip(3, tr("How much longer the way in is than for someone who can use every lane"));
    connect(this, &AuditPage::audited, table, [=, this] {
        const QSignalBlocker quiet(table);
        table->clear();
        if (audit_) {
            for (const int index : roomsByConcern(*audit_)) {
                table->addRow(cellsOfAuditedRoom(project(), audit_->rooms[index]));
            }
        }
        table->fitColumns();
    });
    table->onRowChosen([this](int row) {
        const RoomAccess& room = audit_->rooms[roomsByConcern(*audit_).at(row)];
        if (room.room.empty()) {
            document().select({.nodes = {room.node}});
        } else {
            document().select({.room = room.room});
        }
        Q_EMIT session().revealRequested();
    });
    return table;
}

QWidget* AuditPage::makeBarrierTable() {
    auto* table = new Table(tr("Barriers"), {tr("No."), tr("Rooms it would open"), tr("Floor"), tr("Barrier")}, {1});
    connect(this, &AuditPage::audited, table, [=, this] {
        const QSignalBlocker quiet(table);
        table->clear();
        if (!audit_) {
            return;
        }
        const auto add = [&](const QString& number, const QString& opens, const Barrier& barrier) {
            table->addRow({number, opens, toQt(nameOfFloor(project(), barrier)),
                           toQt(capitalised(describeBarrier(project().network, barrier)))});
        };
        for (const AuditedBarrier& barrier : audit_->barriers) {
            add(QString("B%1").arg(table->topLevelItemCount() + 1), formatCount(barrier.opens.size()), barrier);
        }
        for (const Barrier& spot : audit_->tightSpots) {
            add(QString("S%1").arg(&spot - audit_->tightSpots.data() + 1), tr("Too little space"), spot);
        }
        for (const Barrier& doubt :
             std::span(audit_->unverified).first(std::min(mostUnverifiedListed, audit_->unverified.size()))) {
            add("?", tr("Unverified"), doubt);
        }
        table->fitColumns();
    });
    table->onRowChosen([this](int row) { revealBarrier(session(), barrierInRow(row)); });
    auto* list = new ButtonedTable(table);
    list->addRowButton(tr("Job…"), tr("Have somebody remove this barrier, or show the job that it has"),
                       [this](int row) {
                           const Barrier barrier = barrierInRow(row);
                           offerJob(session(), window(), workOrderOf(project(), barrier),
                                    [&] { return draftForBarrier(project(), barrier); });
                       });
    return list;
}

const Barrier& AuditPage::barrierInRow(int row) const {
    const auto barriers = std::ssize(audit_->barriers);
    const auto spots = std::ssize(audit_->tightSpots);
    if (row < barriers) {
        return audit_->barriers[row];
    }
    if (row < barriers + spots) {
        return audit_->tightSpots[row - barriers];
    }
    return audit_->unverified.at(row - barriers - spots);
}

void AuditPage::paintUnder(Canvas& canvas, const FloorScene& scene) const {
    if (audit_) {
        paintAuditedRooms(canvas, scene, *audit_);
    }
}

void AuditPage::paintOver(Canvas& canvas, const FloorScene& scene) const {
    if (audit_) {
        paintAuditSigns(canvas, scene, *audit_);
    }
}

void AuditPage::paintOnTop(Canvas& canvas) const {
    paintProfileNotice(canvas, project());
    if (audit_) {
        paintLegend(canvas, legendOf(*audit_, canvas.colours()));
    }
}

} // namespace thermarover::gui
