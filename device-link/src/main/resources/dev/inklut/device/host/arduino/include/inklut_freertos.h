/* FreeRTOS's tasks, semaphores, queues, timers and event groups. A tick is a millisecond, and priorities are not
 * heeded. */
#pragma once

/* As on the ESP32, this brings in the settings, the attributes and the basic calls of the system. */
#include "inklut_esp32.h"

typedef uint32_t TickType_t;
typedef int BaseType_t;
typedef unsigned UBaseType_t;
typedef void *TaskHandle_t;
typedef void (*TaskFunction_t)(void *);
typedef struct InklutQueue *QueueHandle_t;
typedef QueueHandle_t SemaphoreHandle_t;
typedef int portMUX_TYPE;
typedef uint32_t EventBits_t;
typedef EventBits_t *EventGroupHandle_t;
typedef struct InklutRtosTimer *TimerHandle_t;
typedef void (*TimerCallbackFunction_t)(TimerHandle_t);

#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL 0
#define pdPASS 1
#define portMAX_DELAY 0xFFFFFFFFU
#define portTICK_PERIOD_MS 1
#define portTICK_RATE_MS 1
#define configTICK_RATE_HZ 1000
#define configMAX_PRIORITIES 25
#define tskIDLE_PRIORITY 0
#define tskNO_AFFINITY (-1)
#define portMUX_INITIALIZER_UNLOCKED 0
#define pdMS_TO_TICKS(ms) ((TickType_t)(ms))
#define portYIELD_FROM_ISR(...) ((void)0)
#define portENTER_CRITICAL(lock) ((void)0)
#define portEXIT_CRITICAL(lock) ((void)0)
#define taskENTER_CRITICAL(lock) ((void)0)
#define taskEXIT_CRITICAL(lock) ((void)0)
#define taskYIELD() inklut_yield()

#define vTaskDelay(ticks) inklut_sleep(1000ULL * (ticks))
#define vTaskDelete(task) inklut_task_stop(task)
#define xTaskGetTickCount() ((TickType_t)(inklut_micros() / 1000))
#define xTaskGetCurrentTaskHandle() inklut_task_current()
#define xTaskCreatePinnedToCore(body, name, stack, argument, priority, handle, core) \
  xTaskCreate(body, name, stack, argument, priority, handle)
#define xTaskNotifyGive(task) xSemaphoreGive(inklut_notifications(task))
#define vTaskNotifyGiveFromISR(task, woken) xTaskNotifyGive(task)

#define xPortGetFreeHeapSize() INKLUT_FREE_HEAP
#define pvPortMalloc malloc
#define vPortFree free
#define xTimerReset xTimerStart
#define xTimerDelete xTimerStop
#define xEventGroupSetBits(group, bits) (*(group) |= (bits))
#define xEventGroupSetBitsFromISR(group, bits, woken) (xEventGroupSetBits(group, bits), pdPASS)
#define xEventGroupClearBits(group, bits) (*(group) &= ~(EventBits_t)(bits))
#define xEventGroupGetBits(group) (*(group))
#define vEventGroupDelete(group) ((void)0)
#define xQueueSendToBack xQueueSend
#define xQueueSendFromISR(queue, item, woken) xQueueSend(queue, item, 0)

/* A semaphore is a queue of empty items. */
#define xSemaphoreCreateBinary() xSemaphoreCreateCounting(1, 0)
#define xSemaphoreCreateMutex() xSemaphoreCreateCounting(1, 1)
#define xSemaphoreCreateRecursiveMutex() xSemaphoreCreateMutex()
#define xSemaphoreTake(semaphore, ticks) xQueueReceive(semaphore, NULL, ticks)
#define xSemaphoreGive(semaphore) xQueueSend(semaphore, NULL, 0)
#define xSemaphoreGiveFromISR(semaphore, woken) xSemaphoreGive(semaphore)
#define vSemaphoreDelete vQueueDelete

#ifdef __cplusplus
extern "C" {
#endif

BaseType_t xTaskCreate(TaskFunction_t body, const char *name, uint32_t stack, void *argument, UBaseType_t priority,
                       TaskHandle_t *handle);
uint32_t ulTaskNotifyTake(BaseType_t clear, TickType_t ticks);
SemaphoreHandle_t inklut_notifications(TaskHandle_t task);
TimerHandle_t xTimerCreate(const char *name, TickType_t ticks, UBaseType_t repeats, void *id,
                           TimerCallbackFunction_t callback);
BaseType_t xTimerStart(TimerHandle_t timer, TickType_t ticks);
BaseType_t xTimerStop(TimerHandle_t timer, TickType_t ticks);
void *pvTimerGetTimerID(TimerHandle_t timer);
EventGroupHandle_t xEventGroupCreate(void);
EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t wanted, BaseType_t clears, BaseType_t all,
                                TickType_t ticks);

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t itemSize);
BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks);
void vQueueDelete(QueueHandle_t queue);
SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t initial);
BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks);
BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex);

#ifdef __cplusplus
}
#endif
