#include "gui/inspect/scan_pages/placing_rows.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/scan_jobs/scans.hpp"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

class Placing : public QObject {
    Q_DECLARE_TR_FUNCTIONS(Placing)

public:
    Placing(Form& form, ScanView& view) : QObject(&form), form_(form), view_(view), session_(view.session()) {
        form.addHeading(tr("With the floor plan"));
        floor_ = form.addChoice(tr("Floor"), tr("Choose the floor on which the scan was taken"), {},
                                [this](int) { listRooms(); });
        room_ = form.addChoice(tr("Room"), tr("A room is needed only if the scan would fit several"), {}, [](int) {});
        place_ = form.addButton(tr("Place on the plan"), tr("Match the scan's walls to the walls of the plan"),
                                [this] { place(); });
        form.addButton(tr("Make a floor plan of it"),
                       tr("Add a floor whose plan is drawn from this scan and those aligned with it"),
                       [this] { makeFloor(); });
        result_ = form.addNote();
        result_->setAccessibleName(tr("Result of placing"));
    }

    void refresh(const Scan& scan) {
        QVariant before = floor_->currentData();
        if (!scan.floor.empty()) {
            before = toQt(scan.floor);
        }
        floor_->clear();
        for (const Floor& floor : session_.project().floors) {
            if (floor.plan) {
                floor_->addItem(toQt(floor.name), toQt(floor.id));
            }
        }
        floor_->setCurrentIndex(std::max(0, floor_->findData(before)));
        form_.setRowVisible(floor_, floor_->count() > 0);
        form_.setRowVisible(place_, floor_->count() > 0);
        result_->clear();
        listRooms();
    }

private:
    std::string floorId() const { return floor_->currentData().toString().toStdString(); }

    void listRooms() {
        const QVariant before = room_->currentData();
        room_->clear();
        for (const Room& room : session_.project().network.rooms) {
            if (room.floor == floorId() && !room.node.empty()) {
                room_->addItem(toQt(room.name), toQt(room.node));
            }
        }
        room_->model()->sort(0);
        room_->insertItem(0, tr("Anywhere"));
        room_->setCurrentIndex(std::max(0, room_->findData(before)));
        form_.setRowVisible(room_, room_->count() > 1);
    }

    void place() {
        const Node* node = session_.project().network.findNode(room_->currentData().toString().toStdString());
        std::optional<Point2> near;
        if (node != nullptr) {
            near = node->position;
        }
        const auto fit = std::make_shared<double>();
        const auto change = [=, scan = view_.scan()->id, floor = floorId()](Project& project,
                                                                            const Progress& progress) {
            *fit = placeScan(project, scan, floor, near, progress);
            return Warnings{};
        };
        session_.editInBackground(tr("Place scan"), change, [this, fit] {
            result_->setText(tr("%1% of the scan's walls match walls of the plan.").arg(formatNumber(100 * *fit, 0)));
        });
    }

    void makeFloor() {
        const auto change = [scan = view_.scan()->id](Project& project, const Progress& progress) {
            addFloorOfScan(project, scan, progress);
            return Warnings{};
        };
        session_.editInBackground(tr("Make floor plan"), change, [this] {
            session_.document().select({.floor = view_.scan()->floor});
            Q_EMIT session_.revealRequested();
        });
    }

    Form& form_;
    ScanView& view_;
    Session& session_;
    QComboBox* floor_;
    QComboBox* room_;
    QPushButton* place_;
    QLabel* result_;
};

} // namespace

std::function<void(const Scan&)> addPlacingRows(Form& form, ScanView& view) {
    return [placing = new Placing(form, view)](const Scan& scan) { placing->refresh(scan); };
}

} // namespace thermarover::gui
