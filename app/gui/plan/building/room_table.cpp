#include "gui/plan/building/room_table.hpp"

#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/building_jobs/room_editing.hpp"
#include "thermarover/project/floor_names.hpp"

#include <QLineEdit>
#include <QVBoxLayout>

namespace thermarover::gui {

QWidget* makeRoomTable(Session& session) {
    auto* search = new QLineEdit;
    search->setAccessibleName(Session::tr("Search rooms"));
    search->setPlaceholderText(Session::tr("Search by name, number, use or department"));
    search->setClearButtonEnabled(true);
    constexpr int nameColumn = 2;
    constexpr int areaColumn = 3;
    auto* table = new Table(Session::tr("Rooms"),
                            {Session::tr("Floor"), Session::tr("Number"), Session::tr("Name"), Session::tr("Area"),
                             Session::tr("Use"), Session::tr("Department"), Session::tr("State")},
                            {areaColumn});
    table->makeSortable(nameColumn, Qt::AscendingOrder);
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(search);
    column->addWidget(table, 1);

    const auto ids = std::make_shared<std::vector<std::string>>();
    const auto refill = [=, &session] {
        const QSignalBlocker quiet(table);
        table->clear();
        ids->clear();
        for (const Room& room : session.project().network.rooms) {
            if (!matchesSearch(room, search->text().toStdString())) {
                continue;
            }
            QString state;
            if (room.ignored) {
                state = Session::tr("Ignored");
            } else if (room.node.empty()) {
                state = Session::tr("No lane");
            }
            table->addRow({toQt(nameOfFloor(session.project(), room.floor)), toQt(room.number), toQt(room.name),
                           formatArea(room.area), toQt(room.use), toQt(room.department), state});
            ids->push_back(room.id);
        }
        table->fitColumns();
    };
    QObject::connect(search, &QLineEdit::textChanged, table, refill);
    QObject::connect(&session.document(), &Document::changed, table, [refill](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Floors | Document::Network)) {
            refill();
        }
    });
    table->onRowChosen([ids, &session](int row) {
        session.document().select({.room = ids->at(row)});
        Q_EMIT session.revealRequested();
    });
    return page;
}

} // namespace thermarover::gui
