// FreeRTOS's queues and notifications, and ESP-IDF's SPI master.
#include <driver/spi_master.h>
#include <inklut_freertos.h>

#include <algorithm>
#include <deque>
#include <map>
#include <vector>

uint64_t inklut_wake_micros = 0;

struct InklutQueue {
  size_t length, itemSize;
  std::deque<std::vector<uint8_t>> items;
  // As a recursive mutex.
  void *holder = nullptr;
  unsigned depth = 0;
};

struct InklutSpiDevice {
  spi_device_interface_config_t config;
  std::deque<spi_transaction_t *> done;
};

namespace {

template <class Condition>
bool await(TickType_t ticks, Condition holds) {
  for (TickType_t waited = 0; !holds(); waited++) {
    if (ticks != portMAX_DELAY && waited >= ticks) return false;
    vTaskDelay(1);
  }
  return true;
}

}  // namespace

BaseType_t xTaskCreate(TaskFunction_t body, const char *, uint32_t, void *argument, UBaseType_t, TaskHandle_t *handle) {
  void *const task = inklut_task_start(body, argument);
  if (handle != nullptr) *handle = task;
  return pdPASS;
}

SemaphoreHandle_t inklut_notifications(TaskHandle_t task) {
  static auto *const ofTasks = new std::map<TaskHandle_t, InklutQueue>;
  return &ofTasks->try_emplace(task, InklutQueue{UINT32_MAX, 0, {}}).first->second;
}

uint32_t ulTaskNotifyTake(BaseType_t clear, TickType_t ticks) {
  InklutQueue *const given = inklut_notifications(inklut_task_current());
  if (!xSemaphoreTake(given, ticks)) return 0;
  const size_t count = 1 + given->items.size();
  if (clear) given->items.clear();
  return static_cast<uint32_t>(count);
}

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t itemSize) { return new InklutQueue{length, itemSize, {}}; }

BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks) {
  if (!await(ticks, [queue] { return queue->items.size() < queue->length; })) return pdFALSE;
  const auto *const bytes = static_cast<const uint8_t *>(item);
  queue->items.emplace_back(bytes, bytes + queue->itemSize);
  return pdTRUE;
}

BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks) {
  if (!await(ticks, [queue] { return !queue->items.empty(); })) return pdFALSE;
  std::copy(queue->items.front().begin(), queue->items.front().end(), static_cast<uint8_t *>(item));
  queue->items.pop_front();
  return pdTRUE;
}

void vQueueDelete(QueueHandle_t queue) { delete queue; }

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t initial) {
  InklutQueue *const semaphore = xQueueCreate(most, 0);
  semaphore->items.resize(initial);
  return semaphore;
}

BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks) {
  if (mutex->holder != inklut_task_current() && !xSemaphoreTake(mutex, ticks)) return pdFALSE;
  mutex->holder = inklut_task_current();
  mutex->depth++;
  return pdTRUE;
}

BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex) {
  if (mutex->holder != inklut_task_current()) return pdFALSE;
  if (--mutex->depth > 0) return pdTRUE;
  mutex->holder = nullptr;
  return xSemaphoreGive(mutex);
}

esp_err_t spi_bus_add_device(int, const spi_device_interface_config_t *config, spi_device_handle_t *device) {
  *device = new InklutSpiDevice{*config, {}};
  inklut_pin_write(config->spics_io_num, 1);
  return ESP_OK;
}

esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction) {
  const bool sendsInline = (transaction->flags & SPI_TRANS_USE_TXDATA) != 0;
  const bool receivesInline = (transaction->flags & SPI_TRANS_USE_RXDATA) != 0;
  const auto *const sent = static_cast<const uint8_t *>(sendsInline ? transaction->tx_data : transaction->tx_buffer);
  auto *const received = static_cast<uint8_t *>(receivesInline ? transaction->rx_data : transaction->rx_buffer);
  std::vector<uint8_t> bytes(std::max(transaction->length, transaction->rxlength) / 8);
  if (sent != nullptr) std::copy_n(sent, transaction->length / 8, bytes.begin());

  if (device->config.pre_cb != nullptr) device->config.pre_cb(transaction);
  inklut_pin_write(device->config.spics_io_num, 0);
  inklut_spi(bytes.data(), received == nullptr ? nullptr : bytes.data(), bytes.size());
  inklut_pin_write(device->config.spics_io_num, 1);
  if (received != nullptr)
    std::copy_n(bytes.begin(), transaction->rxlength > 0 ? transaction->rxlength / 8 : bytes.size(), received);
  if (device->config.post_cb != nullptr) device->config.post_cb(transaction);
  return ESP_OK;
}

esp_err_t spi_device_queue_trans(spi_device_handle_t device, spi_transaction_t *transaction, TickType_t) {
  device->done.push_back(transaction);
  return spi_device_transmit(device, transaction);
}

esp_err_t spi_device_get_trans_result(spi_device_handle_t device, spi_transaction_t **transaction, TickType_t) {
  if (device->done.empty()) return ESP_FAIL;
  *transaction = device->done.front();
  device->done.pop_front();
  return ESP_OK;
}
