#include "gui/plan_view/floor_chooser.hpp"

#include "gui/widgets/common/text.hpp"

#include <QComboBox>
#include <QToolBar>

namespace thermarover::gui {

void addFloorChooser(QToolBar& bar, Document& document) {
    auto* spacer = new QWidget;
    spacer->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar.addWidget(spacer);
    auto* chooser = new QComboBox;
    chooser->setAccessibleName(Document::tr("Floor"));
    chooser->setToolTip(Document::tr("The floor that is shown (Page Up, Page Down)"));
    chooser->setFixedWidth(150);
    QAction* shown = bar.addWidget(chooser);

    const auto refresh = [chooser, shown, &document] {
        chooser->clear();
        for (const Floor& floor : document.project().floors) {
            chooser->insertItem(0, toQt(floor.name), toQt(floor.id));
        }
        if (const Floor* current = document.currentFloor()) {
            chooser->setCurrentIndex(chooser->findData(toQt(current->id)));
        }
        shown->setVisible(chooser->count() > 1);
    };
    const auto choose = [chooser, &document](int index) {
        document.showFloor(chooser->itemData(index).toString().toStdString());
    };
    QObject::connect(&document, &Document::changed, chooser, refresh);
    QObject::connect(&document, &Document::currentFloorChanged, chooser, refresh);
    QObject::connect(chooser, &QComboBox::activated, chooser, choose);
    chooser->addAction(Document::tr("Floor above"), Qt::Key_PageUp, chooser,
                       [=] { choose(chooser->currentIndex() - 1); });
    chooser->addAction(Document::tr("Floor below"), Qt::Key_PageDown, chooser,
                       [=] { choose(chooser->currentIndex() + 1); });
}

} // namespace thermarover::gui
